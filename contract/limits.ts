export const MAX_FILE_BYTES = 5 * 1024 * 1024
export const MAX_STORIES = 2000
/** Chapters and wrappers around one story. */
export const MAX_NESTING = 64
export const MAX_MATRIX_CELLS = 1000
/** Line ends and signs of Markdown in one paragraph of a page. */
export const MAX_BLOCK_MARKS = 20_000
/** The same in a whole page, outside its fences and stories. */
export const MAX_PAGE_MARKS = 250_000
export const MAX_TABLE_ROWS = 10_000
/** List items, quoted lines and underlined headings of one page. */
export const MAX_PAGE_ITEMS = 30_000
/** With more of those a page still opens, with a warning that it is slow. */
export const SLOW_PAGE_ITEMS = 10_000
/** Lists and quotes that open on one line of a page. */
export const MAX_PROSE_DEPTH = 500
/** Characters of code that Usage writes out for one value. */
export const MAX_VALUE_CODE = 200_000
