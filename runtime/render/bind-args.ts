import { camelize, Fragment, h, mergeProps, type Component, type VNode, type VNodeChild } from 'vue'
import { forwardedModels, shapeOf, splitArgs } from './component-shape'
import { isOptionsObject } from './component-identity'
import type { Args } from './render-context'
import type { Wiring } from '../../contract/story-data'
import { optionsOf } from '../storybook/vue-internals'

export interface BoundArgs {
  props: Args
  slots: Record<string, (slotProps: unknown) => VNode>
}

/**
 * The props and slots that live args give a component, whose `update:x` events write back to the args.
 * `wiring` names the props and slots that the story's markup sets itself, which args leave alone.
 */
export function bindArgs(component: Component, args: Args, wiring?: Wiring): BoundArgs {
  const shape = shapeOf(component)
  const { props, slots } = splitArgs(shape, args, wiring?.literals)
  const isUnbound = (name: string) => !wiring?.bound.includes(camelize(name))
  // A component that declares no events may still emit them.
  const models =
    shape.events.length > 0 ? shape.models : Object.keys(props).filter((name) => shape.props.has(name))
  const writers = [...models, ...forwardedModels(shape, props)]
    .filter(isUnbound)
    .map((name) => [`onUpdate:${name}`, (value: unknown) => (args[name] = value)])
  const unboundProps = Object.entries(props).filter(([name]) => isUnbound(name))
  const unfilledSlots = Object.entries(slots).filter(([name]) => !wiring?.filled.includes(name))
  return {
    props: mergeProps(Object.fromEntries(unboundProps), Object.fromEntries(writers)),
    slots: Object.fromEntries(unfilledSlots.map(([name, content]) => [name, slotOf(content)])),
  }
}

function slotOf(content: unknown): BoundArgs['slots'][string] {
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

/** A copy of a component that keeps undeclared args in `$attrs`, rather than putting them on its root element. */
export function withoutFallthrough(component: Component): Component {
  const options = optionsOf(component)
  const copy = Object.assign(typeof options === 'function' ? options.bind(undefined) : {}, options)
  // Not enumerable, or Vue's hot reload would delete it.
  return 'inheritAttrs' in copy
    ? copy
    : Object.defineProperty(copy, 'inheritAttrs', { value: false, writable: true, configurable: true })
}
