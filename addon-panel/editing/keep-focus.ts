/** A dialog that fights for the focus without end gets it, until the next key. */
const RETURNS_PER_KEY = 5

/**
 * Gives the focus back to the editor when the canvas takes it without a click, as a dialog does whenever it mounts.
 * Returns a function that stops this.
 */
export function keepFocus(
  editor: HTMLElement,
  preview: HTMLIFrameElement | null,
  focus: () => void,
): () => void {
  const listening = new AbortController()
  const options = { capture: true, signal: listening.signal }
  let returnsLeft = 0
  const letGo = () => (returnsLeft = 0)
  function hold(): void {
    returnsLeft = RETURNS_PER_KEY
    // The preview may have reloaded since the last key.
    preview?.contentDocument?.addEventListener('pointerdown', letGo, options)
  }
  function takeBack(): void {
    if (document.activeElement === preview && returnsLeft-- > 0) focus()
  }
  hold()
  editor.addEventListener('keydown', hold, options)
  editor.addEventListener('pointerdown', hold, options)
  editor.addEventListener('focusout', () => setTimeout(takeBack), options)
  return () => listening.abort()
}
