import { isObject } from '@vue/shared'
import { isOptionsObject } from '../../render/component-identity'
import { entriesOf } from '../../render/contents'

/** Whether we look into an object. The page and components are none of a story's data. */
export const isData = (value: unknown): value is object =>
  isObject(value) &&
  !ArrayBuffer.isView(value) &&
  !(typeof Node === 'function' && value instanceof Node) &&
  value !== globalThis &&
  !isOptionsObject(value)

/** The objects and functions that some values are or hold, at any depth. `enters` picks the objects to look into. */
export function reachOf(values: Iterable<unknown>, enters: (value: object) => boolean = isData): Set<object> {
  const found = new Set<object>()
  const add = (value: unknown) => Object(value) === value && found.add(value as object)
  for (const value of values) add(value)
  // The set grows while it is visited.
  for (const it of found)
    for (const [key, value] of enters(it) ? entriesOf(it) : []) [key, value].forEach(add)
  return found
}

/** A list that is equal for two values if they show the same data. It tells no function from another. */
export function outlineOf(values: unknown[], enters: (value: object) => boolean = isData): unknown[] {
  const places = new Map([...reachOf(values, enters)].map((it, index) => [it as unknown, `object ${index}`]))
  const entries = [...places.keys()].flatMap((it) => (enters(it as object) ? entriesOf(it as object) : []))
  return [...values, ...entries.flatMap(([key, value]) => [key, value])].map((it) => places.get(it) ?? it)
}

export const isSameList = (a: unknown[], b: unknown[]) =>
  a.length === b.length && a.every((it, at) => Object.is(it, b[at]))

/** A spy or a component, which is one object for all stories and holds none of their data. */
export const isSpyOrComponent = (value: object): boolean =>
  typeof value === 'function' ? 'mock' in value || 'isAction' in value : isOptionsObject(value)
