import { camelize, Fragment, h, mergeProps, type Component, type VNode, type VNodeChild } from 'vue'
import { forwardedModels, shapeOf, splitArgs } from './component-shape'
import { isOptionsObject } from './components'
import type { Args } from './context'
import type { Wiring } from '../../contract/story-data'

export interface Bound {
  props: Args
  slots: Record<string, (slotProps: unknown) => VNode>
}

/** The props and slots that live args give a component. Its `update:x` events write back to them. */
export function bindArgs(component: Component, args: Args, taken?: Wiring): Bound {
  const shape = shapeOf(component)
  const { props, slots } = splitArgs(shape, args, taken?.literals)
  const isFree = (name: string) => !taken?.bound.includes(camelize(name))
  // A component that declares no events may still emit them.
  const models =
    shape.events.length > 0 ? shape.models : Object.keys(props).filter((name) => shape.props.has(name))
  const writers = [...models, ...forwardedModels(shape, props)]
    .filter(isFree)
    .map((name) => [`onUpdate:${name}`, (value: unknown) => (args[name] = value)])
  const freeProps = Object.entries(props).filter(([name]) => isFree(name))
  const freeSlots = Object.entries(slots).filter(([name]) => !taken?.filled.includes(name))
  return {
    props: mergeProps(Object.fromEntries(freeProps), Object.fromEntries(writers)),
    slots: Object.fromEntries(freeSlots.map(([name, content]) => [name, slotOf(content)])),
  }
}

function slotOf(content: unknown): Bound['slots'][string] {
  const nodeOf = (value: unknown) => (isOptionsObject(value) ? h(value) : (value as VNodeChild))
  return (slotProps) => {
    const value = typeof content === 'function' ? content(slotProps ?? {}) : content
    return h(Fragment, [value].flat().map(nodeOf))
  }
}

export function renderWithArgs(component: Component, args: Args): VNode {
  const { props, slots } = bindArgs(component, args)
  const unwrapped = Object.entries(slots).map(([name, slot]) => [name, (it: unknown) => slot(it).children])
  return h(component, props, Object.fromEntries(unwrapped))
}

/** A copy of a component on which args that it does not declare stay in `$attrs`. */
export function withoutFallthrough(component: Component): Component {
  const options = Reflect.get(component, '__vccOpts') ?? component
  const copy = Object.assign(typeof options === 'function' ? options.bind(undefined) : {}, options)
  // Not enumerable, or Vue's hot reload would delete it.
  return 'inheritAttrs' in copy
    ? copy
    : Object.defineProperty(copy, 'inheritAttrs', { value: false, writable: true, configurable: true })
}
