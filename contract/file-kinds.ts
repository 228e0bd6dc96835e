/** A file of many stories, in any of our formats. */
export const STORY_FILE = /\.stories\.(vue|mdx?)$/

/** A page of prose with stories in it. The host compiles its SFC under a virtual path. */
export const PROSE_FILE = /\.stories\.mdx?$/
