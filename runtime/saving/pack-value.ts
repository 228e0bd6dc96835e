import { toRaw } from 'vue'
import type { PackedValue } from '../../contract/arg-values'
import { CLASS_MARKS, isCollection } from '../render/contents'
import { isPlainData, isSameData } from '../render/plain-data'
import { isHiddenFromControls } from './restore-arg'

/** Gives a function that packs values for the server. What is not data gets a number, the same in all those values. */
export function valuePacker(): (value: unknown) => PackedValue {
  const ids = new Map<unknown, number>()
  const enclosing = new Set<unknown>()

  function asCode(value: unknown, isHidden = isHiddenFromControls(value)): PackedValue {
    // A story that writes to an arg hands back copies of the maps and sets in it.
    const known = (isCollection(value) && [...ids.keys()].find((it) => isSameData(it, value))) || value
    if (!ids.has(known)) ids.set(known, ids.size)
    return ['code', ids.get(known)!, isHidden]
  }

  function packMember(owner: Record<string, unknown>, name: string): [string, PackedValue] {
    const getter = Reflect.getOwnPropertyDescriptor(owner, name)!.get
    return [name, getter ? asCode(getter, false) : pack(owner[name])]
  }

  function pack(given: unknown): PackedValue {
    const value = toRaw(given)
    if (value === undefined) return ['undefined']
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return value
    if (typeof value === 'number' && Number.isFinite(value)) return value
    if (value instanceof Date && !isNaN(value.getTime())) return ['date', value.getTime()]
    if (!isPlainData(value) || enclosing.has(value) || CLASS_MARKS.some((mark) => mark in value))
      return asCode(value)
    enclosing.add(value)
    const packed: PackedValue = Array.isArray(value)
      ? ['list', Array.from(value, pack)]
      : ['object', Object.keys(value).map((name) => packMember(value, name))]
    enclosing.delete(value)
    return packed
  }
  return pack
}
