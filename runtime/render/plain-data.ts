import { isObject } from '@vue/shared'
import { isProxy, isRef, isVNode, markRaw, toRaw } from 'vue'
import { isOptionsObject } from './component-identity'
import { emptyLike, entriesOf, fill, isCollection, isCopyable, type Entry } from './contents'

type Data = Record<string, unknown>

/** An array or an object literal, and nothing that Vue gives a meaning to. */
export function isPlainData(value: unknown): value is Data {
  if (!isObject(value) || isProxy(value) || isRef(value) || isVNode(value)) return false
  return (
    Array.isArray(value) || (Object.getPrototypeOf(value) === Object.prototype && !isOptionsObject(value))
  )
}

/** The members of plain data, without its getters: one that makes a new object each time would give a walk no end. */
export const storedMembers = (data: Data): [key: string, value: unknown][] =>
  Object.keys(data).map((key) => [key, Reflect.getOwnPropertyDescriptor(data, key)!.value])

/** The map, set or date that each copy of one was made from. */
const originals = new WeakMap<object, object>()

export interface CopyRules {
  /** What stands for an object in place of a new copy, if anything does. */
  known?(value: object): object | undefined
  onCopy?(original: object, copy: object): void
  staysFrozen?: boolean
}

/** A deep copy of plain data, maps, sets and dates. A getter stays a getter. */
export function copyData<T>(root: T, { known, onCopy, staysFrozen }: CopyRules = {}): T {
  const copies = new Map<object, object>()
  function copyOf(value: unknown): unknown {
    if (!isObject(value)) return value
    if (!isProxy(value) && isOptionsObject(value)) return markRaw(value)
    const earlier = copies.get(value) ?? known?.(value)
    if (earlier) return earlier
    return isCopyable(value) ? copies.set(value, emptyLike(value)).get(value) : value
  }
  const result = copyOf(root) as T
  // The map grows while it is visited. Recursion would overflow the stack on a long chain of objects.
  for (const [original, copy] of copies) {
    fill(copy, staysFrozen ? entriesOf(original) : entriesOf(original).map(thawed(original)), copyOf)
    if (staysFrozen && !Object.isExtensible(original)) Object.preventExtensions(copy)
    if (isCollection(original)) originals.set(copy, original)
    onCopy?.(original, copy)
  }
  return result
}

/** The story may write to its copy of a frozen arg. */
const thawed =
  (owner: object) =>
  ([key, value, descriptor]: Entry): Entry => [
    key,
    value,
    descriptor && {
      ...descriptor,
      ...('value' in descriptor && { writable: true }),
      configurable: !(Array.isArray(owner) && key === 'length'),
    },
  ]

export const isSameData = (left: unknown, right: unknown): boolean => compare(left, right, new Map(), false)

/** As `isSameData`, but a map, a set or a date counts as the same as its copy, whatever has been done to either. */
export const isSameButForCollections = (left: unknown, right: unknown): boolean =>
  compare(left, right, new Map(), true)

function compare(
  left: unknown,
  right: unknown,
  compared: Map<unknown, unknown>,
  trustsCopies: boolean,
): boolean {
  const [a, b] = [toRaw(left), toRaw(right)]
  if (Object.is(a, b) || (compared.has(a) && compared.get(a) === b)) return true
  const isSame = (left: unknown, right: unknown) => compare(left, right, compared, trustsCopies)
  if (isCollection(a) && isCopyable(a) && isCopyable(b) && a.constructor === b.constructor) {
    if (trustsCopies && (originals.get(a) === b || originals.get(b) === a)) return true
    compared.set(a, b)
    return isSame(entriesOf(a), entriesOf(b))
  }
  if (!isPlainData(a) || !isPlainData(b) || Array.isArray(a) !== Array.isArray(b)) return false
  compared.set(a, b)
  const keys = Object.keys(a)
  const getterOf = (owner: Data, key: string) => Reflect.getOwnPropertyDescriptor(owner, key)?.get
  // One getter gives the same for the same data. To call it could make a new object each time.
  const hasSame = (key: string) =>
    (getterOf(a, key) && getterOf(a, key) === getterOf(b, key)) || isSame(a[key], b[key])
  return keys.length === Object.keys(b).length && keys.every((key) => key in b && hasSame(key))
}
