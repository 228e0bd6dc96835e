// How the server prints Usage with the preview's printer. The preset loads runtime/static-usage from the built package.
import type { CsfPlan } from './csf-plan'
import type { Usage } from './messages'
import type { FileFields, Layer, StoryFileData } from './story-data'

/** All values are stand-ins that were worked out without running user code. Any of them may be an `UnknownValue`. */
export interface StaticPrinter {
  /** `project` has the annotations of `.storybook/preview`. */
  usageInStoryFile(file: StoryFileData, index: number, fields: FileFields, project: Layer): Usage
  /** The Usage of `story(component)`. `layers` are the annotations of the project, the meta and the story. */
  usageOfSfcStory(component: unknown, layers: Layer[]): Usage
  usageOfCsfStory(story: StaticCsfStory, layers: Layer[]): Usage
}

export interface StaticCsfStory {
  plan: CsfPlan
  /** The module's top-level values, by name. */
  bindings: Record<string, unknown>
  exportName: string
  /** The object that the story's `render` returns, by its index in the plan. Missing if the story has no `render`. */
  object?: { index: number; template: string; components: unknown }
}

/** Marks the stand-in of a component of which we know only some props. */
export const IS_PARTIAL = Symbol.for('vue-sfc/partial')

/** Stands for the `render` of a story that `story()` made, whose SFC is then in the field `story`. */
export const SFC_RENDER = 'vue-sfc/render'
