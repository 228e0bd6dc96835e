import { h, onBeforeUnmount, onErrorCaptured, onMounted, onUpdated, watch, type Component } from 'vue'
import { letAppUnmountBroken } from '../storybook/vue-internals'
import { Stage, type StageSetting } from './stage'

const CONTENT = 'VueSfcEditContent'

/** The component that takes the place of an edited story. */
export const stageComponent = (setting: StageSetting): Component => ({
  name: 'VueSfcEdit',
  setup() {
    const stage = new Stage(setting)
    letAppUnmountBroken()
    // An error of the renderer, as for a bad attribute, must not be part of Storybook's mount. So the edit comes in
    // a later update, of a component below this hook.
    // A Vapor component has no `$options`.
    onErrorCaptured((thrown, source) => stage.handle(thrown, source?.$options?.name === CONTENT))
    onMounted(() => stage.present())
    watch(setting.session.edit, () => stage.present())
    const Content = {
      name: CONTENT,
      setup() {
        onUpdated(() => stage.notePatched())
        return () => stage.render()
      },
    }

    // Vue does not see an error in a timer, or in a promise that nothing awaits.
    const listening = new AbortController()
    addEventListener('error', ({ error }) => stage.noteUncaught(error), listening)
    addEventListener('unhandledrejection', ({ reason }) => stage.noteUncaught(reason), listening)
    onBeforeUnmount(() => {
      listening.abort()
      stage.clear()
    })
    return () => h(Content)
  },
})
