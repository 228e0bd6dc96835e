export const MAX_FILE_BYTES = 5 * 1024 * 1024
export const MAX_STORIES = 2000
/** Chapters and wrappers around one story. */
export const MAX_NESTING = 64
export const MAX_MATRIX_CELLS = 1000
/** Line ends and signs of Markdown in one paragraph of a page. */
export const MAX_BLOCK_MARKS = 20_000
/** Rows of one table, or items of one list. */
export const MAX_BLOCK_ROWS = 10_000
/** Lists and quotes that open on one line of a page. */
export const MAX_PROSE_DEPTH = 500
