// What the compiler hands to the runtime. `StoryFileData` is JSON, and the rest is code.
import type { ComponentSource } from './component-source'
import type { ImportEntry, ReadImports } from './import-table'
import type { ScriptData } from './lifted-plan'
import type { ShownFile } from './messages'
import type { PlanLink } from './plan-link'
import type { Refusal, StoryFilePlan } from './usage-plan'

export interface StoryFileData {
  /** The file's base name. */
  name: string
  title: string
  id?: string
  tags: string[]
  description?: string
  /** The script awaits at its top level. */
  isAsync: boolean
  /** Leads to the `PlannedStoryFile`. */
  plan?: PlanLink
  stories: StoryData[]
  /** The file's `#render` template as a story, for the files that spread its meta. */
  sharedRender?: Pick<StoryData, 'lines' | 'levels' | 'path'>
  /** Given where the panel can edit. It is the one member that is not JSON. */
  imports?: ReadImports
}

/** With what only a reader needs: the files' text and the plans of Usage, also for each `fence`, and each `excerpt`. */
export interface PlannedStoryFile extends StoryFileData {
  files: ShownFile[]
  usage: StoryFilePlan | Refusal
}

/** Markup that a story renders: its own body, or a `#render` template. */
export interface BodyData {
  /** The slot that holds it in the generated SFC. */
  slot: string
  readsArgs: boolean
  /** Missing if the body may read any arg. */
  argReads?: ArgReads
  /** Given where the body holds `component` once, and args drive that element. */
  wiring?: Wiring
}

export interface ArgReads {
  /** The args that markup reads by name. */
  names: string[]
  /** Whether it also has `v-bind="args"`. */
  spreads?: boolean
}

export interface Wiring {
  /** The element's literal props, by their names as written. An attribute without a value is `''`. */
  literals: Record<string, unknown>
  /** The props that it binds, in camel case. Args leave them alone. */
  bound: string[]
  /** The slots that it fills. */
  filled: string[]
}

/** The file, a chapter or a story. */
export interface LevelData {
  /** The index of the level's fields in `FileFields.levels`. */
  fields: number
  body?: BodyData
}

export interface StoryData {
  id: string
  name: string
  /** The tags of the story's chapters, then the story's own. */
  tags: string[]
  description?: string
  /** The story's first and last line in the Source panel. Missing if `<include-source>` shows another file. */
  lines?: [number, number]
  /** The file's level, its chapters' and its own. */
  levels: LevelData[]
  /** The slots of the generated SFC that lead to it, through chapters and wrappers. The last is its own. */
  path: string[]
  /** Its index in the list of its `v-for`. */
  item?: number
  /** The source and Usage plan of the story's SFC, if that is in a fence of a page. */
  fence?: ComponentSource
  /** The names that mean the same in that SFC as on the page. */
  pageNames?: string[]
  /** The code to show for the story, if its body is JavaScript on a page. */
  excerpt?: string
}

/** CSF fields as one source gives them: a macro, `:meta`, or a tag's props. */
export type Layer = Record<string, unknown>

/** The names of a story file's SFC in one mounted story. */
export interface MountedNames {
  /** Those of `<script setup>`. */
  script: object
  /** The same as a template reads them, with refs unwrapped. */
  template: object
  /** The component, with its data and methods of the Options API. */
  instance: object
}

/** The field `setup` in a layer, where the story file itself spells it out. */
export interface LinkedSetup {
  /** Evaluates the field for one mounted story. */
  link(names: MountedNames): unknown
  /** Whether the function is sure not to return a promise. */
  isSync: boolean
  /** False if the function has no parameter, so that no control can reach it. */
  takesArgs: boolean
  /** Whether it came with the meta of another story file. */
  isLent?: boolean
}

/** What the generated SFC exports. */
export interface FileFields {
  /** For each level its layers, the weakest first. A story with `v-for` has a list, and layers for each item. */
  levels: (Layer[] | [list: object | number, layersFor: (...aliases: unknown[]) => Layer[]])[]
  /** The module-level values that fields use and the imported components of the template, by name. */
  bindings: () => Record<string, unknown>
  data?: ScriptData
  /** What the SFC's scripts import, where the panel can edit. */
  imports?: () => ImportEntry[]
}
