// What we use of Vue beyond its documented API.
import {
  defineAsyncComponent,
  getCurrentInstance,
  markRaw,
  onBeforeUpdate,
  onUpdated,
  type App,
  type Component,
} from 'vue'
import { delimitersOf, type Delimiters } from '../../contract/vue-options'
import { assertMembers } from './assert-members'

/** The key that `toRaw()` reads to unwrap a proxy. */
export const RAW_KEY = '__v_raw'

export const isMarkedRaw = (value: object): boolean => !!Reflect.get(value, '__v_skip')

/** Whether `defineAsyncComponent()` made this component. */
export const isLazy = (component: object): boolean => '__asyncLoader' in component

export const loadLazy = (component: object): Promise<unknown> => Reflect.get(component, '__asyncLoader')()

/** What an async component has loaded, or else the component itself. */
export const loadedVersionOf = (component: Component): Component =>
  Reflect.get(component, '__asyncResolved') ?? component

/** A class component keeps its options in `__vccOpts`. Any other component is its own options. */
export const optionsOf = (component: Component): object => Reflect.get(component, '__vccOpts') ?? component

/** The path and the name that Vue's SFC compiler may have written on a component. */
export const sfcNamesOf = (value: object): { file?: string; name?: string } => ({
  file: Reflect.get(value, '__file'),
  name: Reflect.get(value, '__name'),
})

/** A copy of an SFC that Vue's hot reload leaves alone. */
export function withoutHotReload(sfc: Component): Component {
  const { __hmrId, ...options } = sfc as Record<string, unknown>
  return options
}

/** Most values lack these marks, so a renamed mark would go unnoticed. We look for them on values that must have them. */
export function assertVueMarks(): void {
  const lazy = defineAsyncComponent(async () => ({}))
  assertMembers('Vue', 'defineAsyncComponent()', lazy, ['__asyncLoader'])
  assertMembers('Vue', 'markRaw()', markRaw({}), ['__v_skip'])
}

/** The app of the component whose setup is running. */
export function currentApp(): App {
  const instance = getCurrentInstance()
  assertMembers('Vue', 'getCurrentInstance().appContext', instance?.appContext, ['app'])
  return instance!.appContext.app
}

/**
 * Vue updates only the component that renders a slot. This makes each update of the running setup's component call the
 * update hooks of the component whose template has its tag, as if that one rendered the slot itself.
 */
export function shareUpdatesWithOwner(): void {
  const owner: Record<'bu' | 'u', (() => void)[] | null> | undefined = Object(getCurrentInstance()?.vnode).ctx
  onBeforeUpdate(() => owner?.bu?.forEach((hook) => hook()))
  onUpdated(() => owner?.u?.forEach((hook) => hook()))
}

/** What the project's build has made of an SFC's styles. */
export const builtStylesOf = (sfc: unknown): { scopeId?: string; cssModules?: object } => ({
  scopeId: Object(sfc).__scopeId,
  cssModules: Object(sfc).__cssModules,
})

/** The names of a style's `v-bind()` variables differ between a development and a production build. */
export const isProductionVue = (): boolean => !('__VUE_HMR_RUNTIME__' in globalThis)

type MountElement = Element & { __vue_app__?: App; _vnode?: unknown }

/** The components that plugins have given to the app of a story. */
export const globalsIn = ({ canvasElement }: { canvasElement?: MountElement }): Record<string, unknown> =>
  canvasElement?.__vue_app__?._context.components ?? {}

/** The delimiters with which the app in an element compiles string templates, once it is mounted. */
export const delimitersOfAppIn = (element?: MountElement): Delimiters | undefined =>
  element?.__vue_app__ && delimitersOf(element.__vue_app__.config.compilerOptions)

/**
 * Lets the app of the running setup be unmounted even if an error has left its tree so that Vue cannot take it apart.
 * Storybook would otherwise fail to show any other story.
 */
export function letAppUnmountBroken(): void {
  const app = currentApp()
  const { unmount } = app
  app.unmount = () => {
    try {
      unmount()
    } catch {
      const element: MountElement = app._container
      element.replaceChildren()
      delete element.__vue_app__
      element._vnode = null
    }
  }
}
