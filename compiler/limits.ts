export const MAX_FILE_BYTES = 5 * 1024 * 1024
export const MAX_STORIES = 2000
/** Chapters and wrappers around one story. */
export const MAX_NESTING = 64
export const MAX_MATRIX_CELLS = 1000
