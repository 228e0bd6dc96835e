import { isOn } from '@vue/shared'
import { camelize, isVNode, toHandlerKey, type Component } from 'vue'
import type { Wiring } from '../../contract/story-data'
import { docgenOf } from '../storybook/docgen'
import { isLazy, loadedVersionOf, optionsOf } from '../storybook/vue-internals'
import { mayRenderSlot, readsAttribute, updatesInCode } from './component-code'
import { isComponent, sourceOf } from './component-identity'
import { readProp, type Prop } from './prop'
import type { Args } from './render-context'

/** The props, events and slots that a component declares. */
export interface Shape {
  /** By their names in camel case. */
  props: Map<string, Prop>
  /** The props that it emits `update:` for. */
  models: string[]
  events: string[]
  /** Unknown where the component has neither source nor docgen. */
  slots?: string[]
  /** The args that argTypes put in the category `slots`, which is how to name a slot that is computed. */
  declaredSlots: string[]
  inheritsAttrs: boolean
  readsAttribute(name: string): boolean
  /** Whether it is an async component that has not loaded yet. */
  isLoading: boolean
  /** Whether it may emit `update:` for any prop, as it declares no events and hands `emit` to other code. */
  updatesAnyProp: boolean
  /** Whether any name may be a prop, as for a functional component without `props` or a lazy component. */
  isOpen: boolean
}

export type ArgTypes = Record<
  string,
  { options?: unknown; table?: { category?: string; type?: { summary?: string } } } | undefined
>

interface Options {
  inheritAttrs?: boolean
  props?: string[] | Record<string, unknown>
  emits?: string[] | Record<string, unknown>
  extends?: Options
  mixins?: Options[]
}

const declaredEventNames = (list: string[] | object = []) => (Array.isArray(list) ? list : Object.keys(list))

const withBases = (options: Options): Options[] =>
  [options.extends ?? [], options.mixins ?? []].flat().flatMap(withBases).concat(options)

/** The props of a component, by their names in camel case. */
export function propsOf(component: Component): Map<string, Prop> {
  const all = withBases(optionsOf(loadedVersionOf(component)))
  const declared = all.flatMap(({ props = [] }): [string, unknown][] =>
    Array.isArray(props) ? props.map((name) => [name, {}]) : Object.entries(props),
  )
  return new Map(declared.map(([name, options]) => [camelize(name), readProp(options)]))
}

export function shapeOf(given: Component, argTypes: ArgTypes = {}): Shape {
  const component = loadedVersionOf(given)
  const own = optionsOf(component)
  const all = withBases(own)
  const props = propsOf(component)
  const docgen = docgenOf(own)
  const documented = (kind: 'events' | 'slots') => docgen?.[kind]?.map(({ name }) => name) ?? []
  const events = [...all.flatMap(({ emits }) => declaredEventNames(emits)), ...documented('events')].map(
    camelize,
  )
  const slots = sourceOf(component)?.slots
  // A component that declares no events may still emit them.
  const updates = events.length > 0 ? { events } : updatesInCode(own, all)
  return {
    props,
    events,
    models: [...props.keys()].filter((name) => updates.events.includes(`update:${name}`)),
    updatesAnyProp: 'isOpen' in updates && updates.isOpen,
    declaredSlots: Object.keys(argTypes).filter(
      (name) => argTypes[name]?.table?.category?.toLowerCase() === 'slots',
    ),
    inheritsAttrs: all.every(({ inheritAttrs }) => inheritAttrs !== false),
    readsAttribute: (name) => readsAttribute(all, name),
    isLoading: isLazy(own),
    slots: slots || docgen ? [...(slots ?? []), ...documented('slots')] : undefined,
    isOpen: typeof own === 'function' ? props.size === 0 : isLazy(own),
  }
}

export const isMarkup = (value: unknown) => [value].flat().some((it) => isVNode(it) || isComponent(it))

const isAlwaysAttribute = (name: string) => /^(class|style|id)$|^(aria|data)-/.test(name)

/** Whether a component takes an arg as a slot. Storybook 11 passes one for each arg that it does not know as a prop. */
export function takesSlot(given: Component, name: string, argTypes?: ArgTypes): boolean {
  const { props, slots = [], declaredSlots } = shapeOf(given, argTypes)
  if (name === 'default' || declaredSlots.includes(name)) return true
  if (props.has(camelize(name)) || isAlwaysAttribute(name) || isOn(name)) return false
  return slots.includes(name) || mayRenderSlot(withBases(optionsOf(loadedVersionOf(given))), name)
}

/**
 * Sorts args into what a component gets as props, listeners and attributes, and what it gets as slots.
 * An arg that the user wrote on the element, and so is in `attributes`, is never a slot.
 */
export function splitArgs(shape: Shape, args: Args, attributes: Args = {}): { props: Args; slots: Args } {
  const [props, slots]: [Args, Args] = [{}, {}]
  for (const [name, value] of Object.entries(args)) {
    if (value === undefined) continue
    if (shape.props.has(camelize(name)) || isOn(name) || Object.hasOwn(attributes, name)) props[name] = value
    else if (name === 'default' || shape.slots?.includes(name) || shape.declaredSlots.includes(name))
      slots[name] = value
    // Storybook names the row of an event after the event itself.
    else if (typeof value === 'function' && shape.events.includes(camelize(name))) {
      props[toHandlerKey(camelize(name))] ??= value
    } else {
      // Where the component's slots are unknown, an undeclared arg is passed both ways.
      const isAttribute = isAlwaysAttribute(name) || (shape.isLoading && !isMarkup(value))
      const mayBeSlot = !shape.slots && !isAttribute
      if (mayBeSlot) slots[name] = value
      if (!mayBeSlot || shape.isOpen || !isMarkup(value)) props[name] = value
    }
  }
  return { props, slots }
}

/** A prop that the story writes back to its args. `arg` may be the prop's name in kebab case. */
export interface Model {
  prop: string
  arg: string
}

/**
 * What args give a component, and which props are models. The story and its Usage both go by this.
 * `wiring` names the props and slots that the story's markup sets itself, which args leave alone.
 */
export function propsFromArgs(shape: Shape, args: Args, wiring?: Wiring) {
  const split = splitArgs(shape, args, wiring?.literals)
  const isFree = (name: string) => !wiring?.bound.includes(camelize(name))
  const given = Object.keys(split.props).filter(isFree)
  // A component may hand `modelValue` on to an input without declaring it, or without declaring any event.
  const isUndeclaredModel = (prop: string) =>
    prop === 'modelValue'
      ? !shape.props.has(prop) || !shape.events[0]
      : shape.updatesAnyProp && shape.props.has(prop)
  const names = new Set([...shape.models.filter(isFree), ...given.map(camelize).filter(isUndeclaredModel)])
  return {
    props: Object.fromEntries(given.map((name) => [name, split.props[name]])),
    slots: Object.fromEntries(Object.entries(split.slots).filter(([name]) => !wiring?.filled.includes(name))),
    models: [...names].map((prop): Model => ({
      prop,
      arg: Object.keys(args).findLast((it) => camelize(it) === prop) ?? prop,
    })),
  }
}
