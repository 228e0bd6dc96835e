import type { VueRenderer } from '@storybook/vue3'
import type { Channel } from 'storybook/internal/channels'
import type { StoryContext } from 'storybook/internal/types'

export type Args = Record<string, unknown>
export type Context = StoryContext<VueRenderer, Args>

/** Storybook's channel. Read from its global, so that `story()` needs nothing from Storybook in a unit test. */
export const channel = (): Channel | undefined => Reflect.get(globalThis, '__STORYBOOK_ADDONS_CHANNEL__')

/** State for the whole preview. A bundler may load this package twice, once for each of its entries. */
export function shared<T>(name: string, create: () => T): T {
  const key = Symbol.for(`vue-sfc/${name}`)
  if (!Reflect.has(globalThis, key)) Reflect.set(globalThis, key, create())
  return Reflect.get(globalThis, key)
}

/**
 * Returns a test for whether a context is from a new render of Storybook's. A decorator that calls its story
 * inside a render function does so again later, with a copy of the old context.
 */
export function newRenders(): (context: Context) => boolean {
  const seen = new WeakSet<object>()
  return (context) => {
    const render = context.context ?? context
    return !seen.has(render) && !!seen.add(render)
  }
}
