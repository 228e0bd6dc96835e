// How the server prints Usage with the preview's printer. The preset loads runtime/static-usage from the built package.
import type { CsfPlan } from './csf-plan'
import type { Usage } from './messages'
import type { Layer, PlannedStoryFile } from './story-data'

/** All values were worked out without running user code. Any of them may be an `UnknownValue`. */
export interface StaticPrinter {
  /** `project` has the annotations of `.storybook/preview`. */
  usageInStoryFile(file: PlannedStoryFile, index: number, fields: StaticFields, project: Layer): Usage
  /** The Usage of `story(component)`. `layers` are the annotations of the project, the meta and the story. */
  usageOfSfcStory(component: unknown, layers: Layer[]): Usage
  usageOfCsfStory(story: StaticCsfStory, layers: Layer[]): Usage
}

/** What one story has of the `FileFields` that its file exports in the browser. */
export interface StaticFields {
  /** The layers of its file, of its chapters and of its own tag. */
  levels: Layer[][]
  /** What its `v-for` goes through. */
  list?: unknown
  bindings: Record<string, unknown>
}

export interface StaticPlannedFile {
  plan: CsfPlan
  /** The module's top-level values by name, and those of them that Usage may name. */
  values: Record<string, unknown>
  bindings: Record<string, unknown>
}

export interface StaticCsfStory {
  file: StaticPlannedFile
  /** The story files that it imports from. */
  lenders: StaticPlannedFile[]
  exportName: string
  /** What the story's `render` returns, by its index in the plan of `file`. Missing if the story has no `render`. */
  object?: {
    file: StaticPlannedFile
    index: number
    template: string
    captured: Record<string, unknown>
    components: unknown
  }
}

/** Marks a component of which we know only some props. */
export const IS_PARTIAL = Symbol.for('vue-sfc/partial')

/** Stands for the `render` of a story that `story()` made, whose SFC is then in the field `story`. */
export const SFC_RENDER = 'vue-sfc/render'
