import type { VueRenderer } from '@storybook/vue3'
import type { StoryContext } from 'storybook/internal/types'

export type Args = Record<string, unknown>
export type Context = StoryContext<VueRenderer, Args>

/**
 * Tells whether a context comes from a render of Storybook's that is not in `seen`, and adds that render. A decorator
 * that calls its story inside a Vue render function calls it again on each update, with a copy of the old context.
 */
export function isNewRender(context: Context, seen: WeakSet<object>): boolean {
  const original = context.context ?? context
  return !seen.has(original) && !!seen.add(original)
}
