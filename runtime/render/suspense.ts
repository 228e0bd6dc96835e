import { h, Suspense, type Component } from 'vue'
import type { Context } from './context'

/** Settles when the story in an element has rendered. */
const pending = new WeakMap<object, Promise<unknown>>()

/** Mounts a component whose setup awaits. Only those get `<Suspense>`, which hides the loading states below it. */
export const suspended = (component: Component, { canvasElement }: Context): Component => ({
  setup() {
    let onResolve: () => void
    if (canvasElement) pending.set(canvasElement, new Promise<void>((resolve) => (onResolve = resolve)))
    return () => h(Suspense, { onResolve }, () => h(component))
  },
})

/** A `beforeEach` hook. It makes a play function, or a screenshot, wait until the setup has ended. */
export function waitForSetup(context: Context): void {
  const { mount, abortSignal } = context
  context.mount = async (...parameters) => {
    const canvas = await mount(...parameters)
    const left = new Promise((resolve) => abortSignal?.addEventListener('abort', resolve))
    await Promise.race([pending.get(context.canvasElement), left])
    return canvas
  }
}
