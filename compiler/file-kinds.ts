/** A file of many stories, in any of our formats. */
export const STORY_FILE = /\.stories\.(vue|mdx?)$/
