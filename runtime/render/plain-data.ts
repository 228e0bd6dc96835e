import { isProxy, isRef, isVNode, markRaw, toRaw } from 'vue'
import { isOptionsObject } from './components'

type Data = Record<string, unknown>

/** An array or an object literal, and nothing that Vue gives a meaning to. */
export function isPlainData(value: unknown): value is Data {
  if (typeof value !== 'object' || value === null || isProxy(value) || isRef(value) || isVNode(value))
    return false
  return (
    Array.isArray(value) || (Object.getPrototypeOf(value) === Object.prototype && !isOptionsObject(value))
  )
}

/** A deep copy of plain data. `copies` holds those that exist already, and gets the new ones. */
export function copyData<T>(value: T, copies = new WeakMap<object, unknown>()): T {
  if (!isPlainData(value)) return isOptionsObject(value) ? markRaw(value) : value
  // The mark of `markRaw`, which a copy would lose.
  if (value.__v_skip) return value
  const earlier = copies.get(value)
  if (earlier && (filling.has(earlier) || isSameData(earlier, value))) return earlier as T
  const copy = (Array.isArray(value) ? [...value] : { ...value }) as Data
  copies.set(value, copy)
  filling.add(copy)
  for (const key of Object.keys(copy)) copy[key] = copyData(copy[key], copies)
  filling.delete(copy)
  return copy as T
}

/** The copies that are being made, which a cycle leads back to. */
const filling = new WeakSet<object>()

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
