// Save from Controls. The events are Storybook's own, and have these names in every version.
export const SAVE_REQUEST_EVENT = 'saveStoryRequest'
export const SAVE_RESPONSE_EVENT = 'saveStoryResponse'

/** What stands for a function in the JSON of a request. */
export const FUNCTION_MARK = '__sb_empty_function_arg__'

export interface SaveRequest {
  id: string
  payload: {
    csfId: string
    importPath: string
    /** JSON. "Update story" sends the args that changed, and "Create new story" sends all. */
    args?: string
    /** The export name of a new story. */
    name?: string
    /** Our manager entry adds this. */
    vueSfc?: SaveFacts
  }
}

/** What the manager knows of a story, and Storybook's request leaves out. */
export interface SaveFacts extends ComponentProps {
  /** JSON: the initial values of the args in the request, and of those in `cleared`. */
  initialArgs: string
  /** The args that the user has unset. JSON has no place for `undefined`. */
  cleared: string[]
  /** The strings in either JSON that were a `Date`. */
  dates: string[]
  /** The ids of the stories and pages beside this story, from whichever file. */
  siblings: string[]
  /** Whether the story belongs to another Storybook, which is composed into this one. */
  isComposed: boolean
}

/** The preview puts this in `parameters.vueSfc.save`. */
export interface ComponentProps {
  /** The props that the story's component declares. */
  props?: string[]
  /** Those that take a `Date` and no number. */
  dateProps?: string[]
}
