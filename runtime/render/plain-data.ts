import { isObject } from '@vue/shared'
import { isProxy, isRef, isVNode, markRaw, toRaw } from 'vue'
import { isOptionsObject } from './component-identity'
import { isMarkedRaw } from '../storybook/vue-internals'

type Data = Record<string, unknown>

/** An array or an object literal, and nothing that Vue gives a meaning to. */
export function isPlainData(value: unknown): value is Data {
  if (!isObject(value) || isProxy(value) || isRef(value) || isVNode(value)) return false
  return (
    Array.isArray(value) || (Object.getPrototypeOf(value) === Object.prototype && !isOptionsObject(value))
  )
}

/**
 * A deep copy of plain data. `copies` maps each object to its copy, and may be kept between calls.
 * `unfinished` holds the copies that are still being filled, which a cycle leads back to.
 */
export function copyData<T>(
  value: T,
  copies = new WeakMap<object, unknown>(),
  unfinished = new Set<unknown>(),
): T {
  if (!isPlainData(value)) return isOptionsObject(value) ? markRaw(value) : value
  // A copy would lose the mark of `markRaw`, and become reactive.
  if (isMarkedRaw(value)) return value
  const earlier = copies.get(value)
  if (earlier && (unfinished.has(earlier) || isSameData(earlier, value))) return earlier as T
  const copy = (Array.isArray(value) ? [...value] : { ...value }) as Data
  copies.set(value, copy)
  unfinished.add(copy)
  for (const key of Object.keys(copy)) copy[key] = copyData(copy[key], copies, unfinished)
  unfinished.delete(copy)
  return copy as T
}

export function isSameData(left: unknown, right: unknown, compared = new Map<unknown, unknown>()): boolean {
  const [a, b] = [toRaw(left), toRaw(right)]
  if (Object.is(a, b) || (compared.has(a) && compared.get(a) === b)) return true
  if (!isPlainData(a) || !isPlainData(b) || Array.isArray(a) !== Array.isArray(b)) return false
  compared.set(a, b)
  const keys = Object.keys(a)
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => key in b && isSameData(a[key], b[key], compared))
  )
}
