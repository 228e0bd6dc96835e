import { isObject } from '@vue/shared'
import { isPart, membersOfPart } from '../../../contract/import-table'
import { isOptionsObject } from '../../render/component-identity'
import { entriesOf } from '../../render/contents'

/** Whether we look into an object. The page and components are none of a story's data. */
export const isStoryData = (value: unknown): value is object =>
  isObject(value) &&
  !ArrayBuffer.isView(value) &&
  !(typeof Node === 'function' && value instanceof Node) &&
  value !== globalThis &&
  !isOptionsObject(value)

const contentOf = (object: object) => entriesOf(object).flatMap(([key, value]) => [key, value])

/** The objects and functions that some values are or hold, at any depth. `enters` picks the objects to look into. */
export function reachOf(
  values: Iterable<unknown>,
  enters: (value: object) => boolean = isStoryData,
): Set<object> {
  const found = new Set<object>()
  const add = (value: unknown) => Object(value) === value && found.add(value as object)
  for (const value of values) add(value)
  // The set grows while it is visited.
  for (const it of found) if (enters(it)) contentOf(it).forEach(add)
  return found
}

/** Notes what some objects hold now. The result tells whether any of them has changed since. */
export function noteContents(objects: Iterable<object>): () => boolean {
  const noted = [...objects].filter(isStoryData).map((object) => ({ object, before: contentOf(object) }))
  return () =>
    noted.some(({ object, before }) => {
      const now = contentOf(object)
      return now.length !== before.length || now.some((it, at) => !Object.is(it, before[at]))
    })
}

/** Whether a value is a module or stands for a part of an import. Its getters only read the import. */
const isHolder = (value: unknown) => isPart(value) || Object(value)[Symbol.toStringTag] === 'Module'

/** The values behind an import: the exports of a module, the members that its file reads, or else the import itself. */
export const valuesBehind = (value: unknown): unknown[] =>
  isHolder(value)
    ? Object.values(membersOfPart(value as Record<string, unknown>)).flatMap(valuesBehind)
    : [value]
