import { h, Suspense, type Component } from 'vue'
import type { Context } from './render-context'
import { previewState } from '../storybook/preview-state'

/** Mounts a component whose setup awaits. Other stories get no `<Suspense>`, as it hides the loading states below it. */
export const suspended = (component: Component, { canvasElement }: Context): Component => ({
  setup() {
    let onResolve: () => void
    if (canvasElement)
      previewState.pendingSetups.set(canvasElement, new Promise<void>((resolve) => (onResolve = resolve)))
    return () => h(Suspense, { onResolve }, () => h(component))
  },
})
