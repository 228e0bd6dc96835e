/** Each code has an entry in docs/errors.md. */
export type ErrorCode =
  | 'AUTODOCS_OFF'
  | 'BROKEN_TAG'
  | 'CANNOT_SAVE'
  | 'CODE_AS_PROSE'
  | 'CONDITIONAL_STORY'
  | 'DUPLICATE_BLOCK'
  | 'DYNAMIC_LIST'
  | 'DYNAMIC_TAGS'
  | 'DYNAMIC_TITLE'
  | 'EARLY_READ'
  | 'ENCODING'
  | 'FIELD_MISSES_CHANGE'
  | 'FIELD_USES_STATE'
  | 'FIELD_USES_STORY'
  | 'HISTOIRE_STORY'
  | 'ID_COLLISION'
  | 'IGNORED_FIELD'
  | 'INVALID_FIELD'
  | 'INVALID_FRONT_MATTER'
  | 'INVALID_OPTION'
  | 'INVALID_STORY'
  | 'INVALID_TITLE'
  | 'JSX_IN_STORY'
  | 'LIMIT_EXCEEDED'
  | 'MISPLACED_MACRO'
  | 'MISPLACED_TAG'
  | 'MISSING_PACKAGE'
  | 'MISSING_TITLE'
  | 'NOTHING_TO_RENDER'
  | 'NOT_A_COMPONENT'
  | 'NOT_CONVERTED'
  | 'NO_SOURCE'
  | 'NO_STORIES'
  | 'NO_TRANSFORM'
  | 'SHARED_STATE'
  | 'SOURCE_NOT_FOUND'
  | 'SOURCE_OUTSIDE_PROJECT'
  | 'STORY_NOT_FOUND'
  | 'SYNTAX_ERROR'
  | 'TEMPLATE_NOT_HTML'
  | 'UNBOUND_ARGS'
  | 'UNCLOSED'
  | 'UNKNOWN_BLOCK'
  | 'UNKNOWN_NAME'
  | 'UNKNOWN_OPTION'
  | 'UNKNOWN_PROP'
  | 'UNKNOWN_SLOT'
  | 'UNLISTED_STORIES'
  | 'UNLOADABLE_PATH'
  | 'UNSUPPORTED_VERSION'
  | 'UNUSED_MACRO'
  | 'UNWRITABLE_CACHE'

export interface Place {
  file: string
  /** Counted from 1. */
  line: number
  /** Counted from 1. */
  column: number
  frame: string
}

/** Every error and warning of this package. */
export class VueSfcError extends Error {
  override name = 'VueSfcError'
  /** Tells webpack to print the message alone: the stack would only point into this package. */
  readonly hideStack = true

  constructor(
    readonly code: ErrorCode,
    readonly problem: string,
    readonly fix: string,
    readonly place?: Place,
  ) {
    const where = place ? ` ${place.file}:${place.line}:${place.column}` : ''
    super([`[vue-sfc] ${code}${where}`, problem, place?.frame, fix].filter(Boolean).join('\n'))
    if (place) this.stack = this.message
  }
}
