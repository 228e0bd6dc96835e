// What the transform of a CSF module hands to the runtime.
import type { ReadImports } from './import-table'
import type { PlanLink } from './plan-link'
import type { Code, FilePlan, LevelPlan, MarkupPlan, Refusal, ValueRead } from './usage-plan'

/** The global that holds the `CsfRegistry`. A transformed module makes it, so that it needs no import of ours. */
export const CSF_GLOBAL = '__VUE_SFC_CSF__'

/** Stands, with a number and `_` after it, for a `${…}` of a template in its plan. */
export const HOLE = 'vueSfcHole'
/** Stands before each relative path in a plan's script, which the runtime makes relative to the story's file. */
export const RELATIVE_PATH = '\u0001'

/** Stands before each element of JSX, so that only a Usage which keeps one has a `lang` for that. */
export const JSX_MARK = '\u0002'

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

/** A template that is one component with no content, whose attributes are only text and args. */
export interface SoleTag {
  /** In Pascal case. */
  name: string
  /** A spread has no `key`. */
  props: { key?: string; read: ValueRead; without?: string[] }[]
}

/** One way to print a component that a story returns. */
export interface TemplatePlan {
  /** The known stretches of the template. The text between two of them fills a hole. A drawn component has none. */
  parts: string[]
  body: MarkupPlan
  /** The plan holds only while the args have none of these, which would replace what the setup returns. */
  unlessArgs?: string[]
  /** For a template with holes: the node of each name that the text in a hole may use. */
  visible?: Record<string, number>
  /** The names that such text must not use, as Usage does not have them. With `*`, the names of all args too. */
  hidden?: string[]
  /** The tags for which only a run tells whether the component registers them. */
  unnamed?: string[]
  sole?: SoleTag
}

/** A story or the meta of another story file. */
export interface ArgsBase {
  /** The import of that file, from the project's root. It may lack the file's ending, or start with an alias. */
  from: string
  name: string
}

export interface CsfLevelPlan extends Pick<LevelPlan, 'args' | 'isOpen'> {
  /** Where the args come from that it does not write itself. */
  base?: ArgsBase
}

export interface CsfStoryPlan extends CsfLevelPlan {
  /** What follows `--` in its id. */
  id: string
  /** The story's first and last line, counted from 1. */
  lines: [number, number]
  /** What its render function does before another function makes its component. `null` if Usage cannot repeat that. */
  before?: MarkupPlan | null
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
  /** The top-level names by which Usage may print a value. */
  printable: string[]
  /** For each marked object its plans, the best first. */
  objects: (TemplatePlan[] | Refusal)[]
  /** The imports of other story files, from the project's root. */
  lenders: string[]
  /** Whether its top level does something that any story may show. */
  setsUp?: boolean
  meta?: CsfLevelPlan & { fields: string[] }
  /** By the name of the export. */
  stories: Record<string, CsfStoryPlan>
}

/** A link to a module's plan, and functions that read its top-level values and its imports. */
export type CsfFile = () => [plan: PlanLink, bindings: () => Record<string, unknown>, imports?: ReadImports]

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
