import { Fragment, h, mergeProps, ref, type Component, type Ref, type VNode, type VNodeChild } from 'vue'
import { propsFromArgs, shapeOf, type ArgTypes } from './component-shape'
import { isOptionsObject } from './component-identity'
import type { Args } from './render-context'
import type { Wiring } from '../../contract/story-data'
import { previewState } from '../storybook/preview-state'
import { isLazy, loadLazy, optionsOf } from '../storybook/vue-internals'

export interface BoundArgs {
  props: Args
  slots: Record<string, (slotProps: unknown) => VNode>
}

/**
 * The props and slots that live args give a component, whose `update:x` events write back to the args.
 * `wiring` names the props and slots that the story's markup sets itself, which args leave alone.
 */
export function bindArgs(component: Component, args: Args, wiring?: Wiring, argTypes?: ArgTypes): BoundArgs {
  renderAgainWhenLoaded(component)
  const shape = shapeOf(component, argTypes)
  // A component with no declared events may hand its listeners to a child, through `$attrs`. Nothing shows which updates
  // that child emits, so the story listens for each prop. Usage has a `v-model` only where the code names one.
  const updatesAnyProp = shape.events.length === 0
  const { props, slots, models } = propsFromArgs({ ...shape, updatesAnyProp }, args, wiring)
  const writers = models.map(({ prop, arg }) => [`onUpdate:${prop}`, (value: unknown) => (args[arg] = value)])
  return {
    props: mergeProps(props, Object.fromEntries(writers)),
    slots: Object.fromEntries(Object.entries(slots).map(([name, content]) => [name, slotOf(content)])),
  }
}

const loads = new WeakMap<Component, Ref<boolean>>()

/** An async component tells its props and slots only once it has loaded. Then its story and its Usage are made anew. */
function renderAgainWhenLoaded(component: Component): boolean {
  if (!isLazy(component)) return true
  if (!loads.has(component)) {
    const isLoaded = ref(false)
    loads.set(component, isLoaded)
    const announce = () => {
      isLoaded.value = true
      previewState.onComponentChange?.()
    }
    // Vue reports a failure itself. The next render tries again.
    loadLazy(component).then(announce, () => loads.delete(component))
  }
  // Reading the ref ties the current render to it.
  return loads.get(component)!.value
}

function slotOf(content: unknown): BoundArgs['slots'][string] {
  const nodeOf = (value: unknown) => (isOptionsObject(value) ? h(value) : (value as VNodeChild))
  return (slotProps) => {
    const value = typeof content === 'function' ? content(slotProps ?? {}) : content
    return h(Fragment, [value].flat().map(nodeOf))
  }
}

export function renderWithArgs(component: Component, args: Args, argTypes?: ArgTypes): VNode {
  const { props, slots } = bindArgs(component, args, undefined, argTypes)
  const unwrapped = Object.entries(slots).map(([name, slot]) => [name, (it: unknown) => slot(it).children])
  return h(component, props, Object.fromEntries(unwrapped))
}

/** A copy of a component that keeps undeclared args in `$attrs`, rather than putting them on its root element. */
export function withoutFallthrough(component: Component): Component {
  const options = optionsOf(component)
  const copy = Object.assign(typeof options === 'function' ? options.bind(undefined) : {}, options)
  // Not enumerable, or Vue's hot reload would delete it.
  return 'inheritAttrs' in copy
    ? copy
    : Object.defineProperty(copy, 'inheritAttrs', { value: false, writable: true, configurable: true })
}
