import { isOn } from '@vue/shared'
import { camelize, isVNode, toHandlerKey, type Component } from 'vue'
import { isComponent, sourceOf } from './component-identity'
import type { Args } from './render-context'
import { docgenOf } from '../storybook/docgen'
import { isLazy, optionsOf } from '../storybook/vue-internals'

/** The props, events and slots that a component declares. */
export interface Shape {
  /** Its props in camel case, each with whether Vue casts an empty attribute to `true` for it. */
  props: Map<string, boolean>
  /** The props that it emits `update:` for. */
  models: string[]
  events: string[]
  /** Unknown where the component has neither source nor docgen. */
  slots?: string[]
  /** Whether any name may be a prop, as for a functional component without `props` or a lazy component. */
  isOpen: boolean
}

interface Options {
  props?: string[] | Record<string, unknown>
  emits?: string[] | Record<string, unknown>
  extends?: Options
  mixins?: Options[]
}

const namesIn = (list: string[] | object = []) => (Array.isArray(list) ? list : Object.keys(list))

const withBases = (options: Options): Options[] =>
  [options.extends ?? [], options.mixins ?? []].flat().flatMap(withBases).concat(options)

/** A component's props in camel case, each with its type or its options. */
export const propOptions = (component: Component): [string, unknown][] =>
  withBases(optionsOf(component)).flatMap(({ props }) =>
    namesIn(props).map((name): [string, unknown] => [camelize(name), Reflect.get(props!, name)]),
  )

export function shapeOf(component: Component): Shape {
  const own = optionsOf(component)
  const all = withBases(own)
  const props = new Map<string, boolean>()
  for (const [name, prop] of propOptions(component)) {
    const types = [Object(prop).type ?? prop].flat().filter((type) => type === Boolean || type === String)
    props.set(name, types[0] === Boolean)
  }
  const docgen = docgenOf(own)
  const documented = (kind: 'events' | 'slots') => docgen?.[kind]?.map(({ name }) => name) ?? []
  const events = [...all.flatMap(({ emits }) => namesIn(emits)), ...documented('events')].map(camelize)
  const slots = sourceOf(component)?.slots
  return {
    props,
    events,
    models: [...props.keys()].filter((name) => events.includes(`update:${name}`)),
    slots: slots || docgen ? [...(slots ?? []), ...documented('slots')] : undefined,
    isOpen: typeof own === 'function' ? props.size === 0 : isLazy(own),
  }
}

/** A component that hands its attributes on to an input has a model that it does not declare. */
export const forwardedModels = (shape: Shape, props: Args) =>
  'modelValue' in props && !shape.props.has('modelValue') ? ['modelValue'] : []

const isMarkup = (value: unknown) => [value].flat().some((it) => isVNode(it) || isComponent(it))

/**
 * Sorts args into what a component gets as props, listeners and attributes, and what it gets as slots.
 * An arg that the user wrote on the element, and so is in `attributes`, is never a slot.
 */
export function splitArgs(shape: Shape, args: Args, attributes: Args = {}): { props: Args; slots: Args } {
  const [props, slots]: [Args, Args] = [{}, {}]
  for (const [name, value] of Object.entries(args)) {
    if (value === undefined) continue
    if (shape.props.has(camelize(name)) || isOn(name) || Object.hasOwn(attributes, name)) props[name] = value
    else if (name === 'default' || shape.slots?.includes(name)) slots[name] = value
    // Storybook names the row of an event after the event itself.
    else if (typeof value === 'function' && shape.events.includes(camelize(name))) {
      props[toHandlerKey(camelize(name))] ??= value
    } else {
      // Where the component's slots are unknown, an undeclared arg is passed both ways.
      const mayBeSlot = !shape.slots && !/^(class|style|id)$|^(aria|data)-/.test(name)
      if (mayBeSlot) slots[name] = value
      if (!mayBeSlot || shape.isOpen || !isMarkup(value)) props[name] = value
    }
  }
  return { props, slots }
}
