import type { VueRenderer } from '@storybook/vue3'
import type { StoryContext } from 'storybook/internal/types'

export type Args = Record<string, unknown>
export type Context = StoryContext<VueRenderer, Args>

/**
 * Tells whether a context comes from a render of Storybook's that is not in `seen`, and adds that render. A decorator
 * that calls its story inside a Vue render function calls it again on each update, with a copy of the old context.
 */
export function isNewRender(context: Context, seen: WeakSet<object>): boolean {
  // Each render makes a `step` function of its own, which every copy has. On Storybook 11, `context` is the copy itself.
  const render = context.step ?? context
  return !seen.has(render) && !!seen.add(render)
}
