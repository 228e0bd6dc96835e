// Reads and fills objects of any kind in one way, for copying and comparing them.
import { isObject } from '@vue/shared'
import { isProxy, isReadonly, isRef, isVNode, toRaw } from 'vue'
import { isMarkedRaw } from '../storybook/vue-internals'
import { isOptionsObject } from './component-identity'

/** A member, an entry of a map or a set, or a date's time. The value of an accessor is its function. */
export type Entry = [key: unknown, value: unknown, descriptor?: PropertyDescriptor]

/** What Storybook's channel adds to the copy of an instance of a class. 8.6 writes the first onto the instance itself. */
export const CLASS_MARKS: PropertyKey[] = ['_constructor-name_', '__isClassInstance__', '__className__']

const EMPTY_VALUES = new Map<unknown, () => object>([
  [Object.prototype, () => ({})],
  [null, () => Object.create(null)],
  [Array.prototype, () => []],
  [Map.prototype, () => new Map()],
  [Set.prototype, () => new Set()],
  [Date.prototype, () => new Date(0)],
])

/** An object literal, an array, a map, a set or a date, and nothing that Vue gives a meaning to. */
export function isCopyable(value: unknown): value is object {
  if (!isObject(value) || isProxy(value) || isRef(value) || isVNode(value)) return false
  // A copy would lose the mark of `markRaw`, and become reactive. A module has a tag.
  if (isMarkedRaw(value) || Object.hasOwn(value, Symbol.toStringTag)) return false
  return EMPTY_VALUES.has(Object.getPrototypeOf(value)) && !isOptionsObject(value)
}

export const emptyLike = (value: object): object => EMPTY_VALUES.get(Object.getPrototypeOf(value))!()

/** Whether an object keeps its data outside its members. */
export const isCollection = (value: unknown): boolean =>
  value instanceof Map || value instanceof Set || value instanceof Date

/** What an object holds now. No getter runs. */
export function entriesOf(value: object): Entry[] {
  // The other members of a ref are Vue's bookkeeping, which a mere read changes.
  if (isRef(value)) return isReadonly(value) ? [] : [['value', toRaw(value.value)]]
  if (isProxy(value)) return [['raw', toRaw(value)]]
  if (value instanceof Map || value instanceof Set) return [...value.entries()]
  if (value instanceof Date) return [['time', value.getTime()]]
  const keys = Reflect.ownKeys(value).filter((key) => !CLASS_MARKS.includes(key))
  return keys.map((key) => {
    const descriptor = Reflect.getOwnPropertyDescriptor(value, key)!
    return [key, descriptor.get ?? descriptor.set ?? descriptor.value, descriptor]
  })
}

/** Fills an empty copyable object with `entries`, whose keys and values go through `convert`. */
export function fill(target: object, entries: Entry[], convert: (value: unknown) => unknown): void {
  for (const [key, value, descriptor] of entries) {
    if (target instanceof Map) target.set(convert(key), convert(value))
    else if (target instanceof Set) target.add(convert(value))
    else if (target instanceof Date) target.setTime(value as number)
    else
      Reflect.defineProperty(
        target,
        key as PropertyKey,
        'value' in descriptor! ? { ...descriptor, value: convert(value) } : descriptor!,
      )
  }
}
