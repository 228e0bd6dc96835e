import type { App } from 'vue'
import { previewState } from './preview-state'
import { setupFunctions } from './vue-setup'

type VueElement = Element & { __vue_app__?: App }

/**
 * When two updates overlap, as after a save on Vite, Storybook mounts an app in an element that still has one, or unmounts
 * an app after a newer one has taken its element. The first makes Vue throw for every later story, and the second
 * empties the canvas. So an app first unmounts the one that it finds, and later unmounts only while the element is its own.
 */
export function keepOneAppPerElement(): void {
  const setups = setupFunctions()
  if (previewState.patched.has(setups)) return
  previewState.patched.add(setups)
  setups.add((app) => {
    const { mount, unmount } = app
    app.mount = (element: VueElement, ...rest) => {
      element.__vue_app__?.unmount()
      return mount(element, ...rest)
    }
    app.unmount = () => {
      if (app._container?.__vue_app__ === app) unmount()
    }
  })
}
