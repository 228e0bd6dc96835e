/** A dialog that fights for the focus without end gets it, until the next key. */
const RETURNS_PER_KEY = 5

/**
 * Gives the focus back to the editor when the canvas takes it with no click and no Tab, as a dialog does whenever it mounts.
 * The canvas is an iframe, or an element of the editor's own docs page. Returns a function that stops this.
 */
export function keepFocus(editor: HTMLElement, canvas: Element | null, focus: () => void): () => void {
  const listening = new AbortController()
  const options = { capture: true, signal: listening.signal }
  let returnsLeft = 0
  let lastInput: Event | undefined
  const letGo = () => (returnsLeft = 0)
  function hold(event?: Event): void {
    returnsLeft = RETURNS_PER_KEY
    lastInput = event
    // The preview may have reloaded since the last key.
    ;(Object(canvas).contentDocument ?? document).addEventListener('pointerdown', letGo, options)
  }
  function takeBack(): void {
    const hasTabbedOut = Object(lastInput).key === 'Tab' && !lastInput?.defaultPrevented
    if (hasTabbedOut) letGo()
    if (hasFocus(canvas) && returnsLeft-- > 0) focus()
  }
  hold()
  editor.addEventListener('keydown', hold, options)
  editor.addEventListener('pointerdown', hold, options)
  editor.addEventListener('focusout', () => setTimeout(takeBack), options)
  return () => listening.abort()
}

function hasFocus(canvas: Element | null): boolean {
  const { activeElement, body } = document
  if (canvas?.tagName === 'IFRAME') return activeElement === canvas
  // A dialog is often teleported out of the page.
  const isOutsidePage = activeElement !== body && !activeElement?.closest('#storybook-docs')
  return !!canvas && document.hasFocus() && (canvas.contains(activeElement) || isOutsidePage)
}
