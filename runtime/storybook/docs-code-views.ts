// Storybook's doc blocks read a story's code whether they show it or not. Only the page's elements tell which do.
import { BUTTONS, CANVAS, canvasOf, docsRoot, TOGGLE } from './docs-examples'

/** A `<Source>` block. A fence of Markdown has the same class, but stands in a `<pre>`. */
const SOURCE_BLOCK = `.docblock-source:not(pre *, ${CANVAS} *)`

export const isDocsPageOpen = (): boolean => !!docsRoot()

/** The button of a Canvas that has the pointer or has just got the focus. Its code must be ready before the click. */
let reached: Element | null = null

/** Calls back whenever the docs page may have begun to show some code. */
export function watchCodeViews(onChange: () => void): void {
  const root = globalThis.document?.getElementById('storybook-docs')
  if (!root) return
  new MutationObserver(onChange).observe(root, { subtree: true, childList: true, attributeFilter: ['class'] })
  for (const type of ['pointerover', 'focusin']) {
    root.addEventListener(type, ({ target }) => {
      reached = (target as Element).closest(`${BUTTONS}, ${TOGGLE}`)
      if (reached) onChange()
    })
  }
}

/** Returns a test of whether the docs page shows the code of a story now. */
export function shownCodeTest(): (storyId: string) => boolean {
  const root = docsRoot()
  if (!root) return () => false
  // Nothing on a `<Source>` block tells whose code it has.
  if (root.querySelector(SOURCE_BLOCK)) return () => true
  const buttons = [...root.querySelectorAll(`${TOGGLE}--expanded`), ...(reached ? [reached] : [])]
  const stories = buttons.flatMap((button) => [...(canvasOf(button)?.querySelectorAll('.sb-story') ?? [])])
  const ids = new Set(stories.map(({ id }) => id))
  return (storyId) => ids.has(`story--${storyId}`) || ids.has(`story--${storyId}--primary`)
}

/** Whether the docs page renders a story itself, and not in an iframe. */
export const isInline = (storyId: string): boolean =>
  ['', '--primary'].some((suffix) => document.getElementById(`story--${storyId}${suffix}-inner`))

/** The stories that the docs page shows in iframes. Each has a preview of its own. */
export const framedStories = (): { storyId: string; frame: HTMLIFrameElement }[] =>
  [...(docsRoot()?.querySelectorAll<HTMLIFrameElement>('iframe[id^="iframe--"]') ?? [])].map((frame) => ({
    storyId: frame.id.slice('iframe--'.length),
    frame,
  }))
