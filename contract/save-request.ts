// Save from Controls.
import type { PackedValue } from './arg-values'

// The events are Storybook's own, and have these names in every version.
export const SAVE_REQUEST_EVENT = 'saveStoryRequest'
export const SAVE_RESPONSE_EVENT = 'saveStoryResponse'

/** The global of the preview that holds its `ReadChanges`. The manager calls it directly. */
export const SAVING_GLOBAL = '__VUE_SFC_SAVING__'

/** Gives the `PackedChange`s of a story as JSON text, which Storybook's channel passes on as it is. */
export type ReadChanges = (storyId: string) => string | undefined

export interface SaveRequest {
  id: string
  payload: {
    csfId: string
    importPath: string
    /** JSON of the manager's copy of the args, which lacks all that is not data. We do not read it. */
    args?: string
    /** The export name of a new story. */
    name?: string
    /** Our manager entry adds this. */
    vueSfc?: SaveFacts
  }
}

/** What Storybook's request leaves out. */
export interface SaveFacts {
  /** What the preview's `ReadChanges` gave. It is missing if the manager cannot reach the preview. */
  changes?: string
  /** The ids of the stories and pages beside this story, from whichever file. */
  siblings: string[]
  /** Whether the story belongs to another Storybook, which is composed into this one. */
  isComposed: boolean
}

/** An arg whose value on the canvas is not the one that the story starts with. */
export interface PackedChange {
  name: string
  before: PackedValue
  after: PackedValue
  /** Whether the story's component declares it as a prop. */
  isProp: boolean
  /** Whether `before` comes from the project's preview file, and so from no code of the story file. */
  isFromProject: boolean
}
