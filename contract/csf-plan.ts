// What the transform of a CSF module hands to the runtime.
import type { ReadImports } from './import-table'
import type { Code, FilePlan, LevelPlan, MarkupPlan, Refusal } from './usage-plan'

/** The global that holds the `CsfRegistry`. A transformed module makes it, so that it needs no import of ours. */
export const CSF_GLOBAL = '__VUE_SFC_CSF__'

/** Stands, with a number and `_` after it, for a `${…}` of a template in its plan. */
export const HOLE = 'vueSfcHole'
/** Stands before each relative path in a plan's script, which the runtime makes relative to the story's file. */
export const RELATIVE_PATH = '\u0001'

/** In the order in which they run. */
export const LIFECYCLE_HOOKS = [
  'beforeCreate',
  'created',
  'beforeMount',
  'mounted',
  'beforeUpdate',
  'updated',
  'activated',
  'deactivated',
  'beforeUnmount',
  'unmounted',
  'errorCaptured',
]

/** One way to print a component object's template. */
export interface TemplatePlan {
  /** The known stretches of the template. The text between two of them fills a hole. */
  parts: string[]
  body: MarkupPlan
  /** The plan holds only while the args have none of these, which would replace what the setup returns. */
  unlessArgs?: string[]
  /** For a template with holes: the node of each name that the text in a hole may use. */
  visible?: Record<string, number>
  /** The names that such text must not use, as Usage does not have them. With `*`, the names of all args too. */
  hidden?: string[]
}

export interface CsfStoryPlan extends Pick<LevelPlan, 'args' | 'isOpen'> {
  /** The story's first and last line, counted from 1. */
  lines: [number, number]
}

/** All of it is JSON. */
export interface CsfPlan extends Omit<FilePlan, 'code' | 'text'> {
  /** From the project's root. */
  path: string
  /** The file, and after it the text that we wrote for its objects. Spans point into both. */
  text: string
  fileLength: number
  lang: string
  /** The paragraphs of the module's imports, and those of its other statements. */
  imports: Code
  statements: Code
  /** For each imported name, its module and its export. Two files that agree on this can share the import. */
  origins: Record<string, string>
  /** The other names that the module declares at its top level. */
  declared: string[]
  /** For each marked object its plans, the best first. */
  objects: (TemplatePlan[] | Refusal)[]
  meta?: Pick<LevelPlan, 'args' | 'isOpen'> & { isDecorated?: boolean }
  /** By the name of the export. */
  stories: Record<string, CsfStoryPlan>
}

/** A module's plan as JSON, and functions that read its top-level values and its imports. */
export type CsfFile = () => [plan: string, bindings: () => Record<string, unknown>, imports?: ReadImports]

export interface MarkedObject {
  file: CsfFile
  index: number
  /** The object's members as they were written. Other code may change them later. */
  options: Record<string, unknown>
  /** Reads the parameters of the functions around the object. */
  capture(): { args?: unknown; values?: Record<string, unknown> }
}

export interface CsfRegistry {
  objects: WeakMap<object, MarkedObject>
  /** The story files, by their paths from the project's root. */
  files: Map<string, CsfFile>
}
