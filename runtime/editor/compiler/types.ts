import type { Component } from 'vue'
import type { EditedText, Problem } from '../../../contract/editing'
import type { ImportEntry, ImportTable } from '../../../contract/import-table'

/** The project's own build of Vue's compiler for the browser. */
export type VueCompiler = typeof import('vue/compiler-sfc')

export interface EditRequest extends EditedText {
  /** The module `vue`, as the preview has it. */
  vue: object
  /** Relative imports start from the file of the first table. */
  tables: ImportTable[]
  /** The names in the option `editImports`, and those of its modules that have loaded. */
  offered?: { names: string[]; entries: ImportEntry[] }
  /** For its scoped styles. */
  scopeId?: string
  /** What the project's build made of the styles in the story's file. */
  built: { scopeId?: string; cssModules?: object }
  isProduction: boolean
}

export interface CompiledEdit {
  /** Equal for two edits that differ only in their CSS. */
  fingerprint: string
  css: string
  /** What the reader should know, though the edit can run. */
  remarks: Problem[]
  /** The values that it imports. */
  imported: unknown[]
  /**
   * Runs the edit's module code. `warn` is told of each tag and each name that the template cannot find, and `signal`
   * ends the code's timers.
   */
  createComponent(warn: (problem: Problem) => void, signal: AbortSignal): Component
  /** Whether an error has passed through the code of an edit. */
  hasThrown(thrown: unknown): boolean
  /** Describes what the edit's code threw, at its line in the editor. */
  describe(thrown: unknown): Problem
}
