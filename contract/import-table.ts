// What a file imports, with the values. An edited example takes its imports from these tables, since it has no bundler.
import type { EditVueOptions } from './vue-options'

/** The `name` of an entry for a call of `import()` or `require()`. Its value is a function that makes that call. */
export const LOADED_BY_CALL = '()'

/** The `from` of a name that the file uses without an import. Its value is `undefined` unless a plugin supplies it. */
export const SUPPLIED_NAME = '{}'
/** The same for a tag. Its value is a function that gets Vue's `resolveComponent`, and returns the component. */
export const SUPPLIED_TAG = '<>'

/** The `Symbol.toStringTag` of an object that stands for a larger one, with only the members that its file reads. */
export const PART_TAG = 'Part'

export const isPart = (value: unknown): value is Record<string, unknown> =>
  Object(value)[Symbol.toStringTag] === PART_TAG

/** The members of a part that can be read now. The story may read one only later, when its owner has been set. */
export function membersOfPart(part: Record<string, unknown>): Record<string, unknown> {
  const members: Record<string, unknown> = {}
  for (const key of Object.keys(part)) {
    try {
      members[key] = part[key]
    } catch {
      continue
    }
  }
  return members
}

/**
 * `name` is the export, `default`, or `*` for the whole module, and `local` is what the file calls it.
 * An entry with only `from` is a module that gives the file types or side effects.
 */
export type ImportEntry = [from: string, name?: string, local?: string, value?: unknown]

export interface ImportTable {
  /** The file's path from the project's root. */
  path: string
  entries: ImportEntry[]
  /** The options for Vue's compiler, in a project that has any. */
  vue?: EditVueOptions
}

/** A table is read only when somebody edits, so that a cycle of imports cannot make it fail. */
export type ReadImports = () => ImportTable
