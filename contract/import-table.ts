// What a file imports, with the values. An edited example takes its imports from these tables, since it has no bundler.

/** The `name` of an entry for a call of `import()` or `require()`. Its value is a function that makes that call. */
export const LOADED_BY_CALL = '()'

/** The `from` of a name that the file uses without an import. Its value is `undefined` unless a plugin supplies it. */
export const SUPPLIED_NAME = '{}'
/** The same for a tag. Its value is a function that gets Vue's `resolveComponent`, and returns the component. */
export const SUPPLIED_TAG = '<>'

/**
 * `name` is the export, `default`, or `*` for the whole module, and `local` is what the file calls it.
 * An entry with only `from` is a module that gives the file types or side effects.
 */
export type ImportEntry = [from: string, name?: string, local?: string, value?: unknown]

export interface ImportTable {
  /** The file's path from the project's root. */
  path: string
  entries: ImportEntry[]
}

/** A table is read only when somebody edits, so that a cycle of imports cannot make it fail. */
export type ReadImports = () => ImportTable
