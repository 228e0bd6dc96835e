/** A story file in any of our formats: `.stories.vue`, `.stories.mdx` or `.stories.md`. */
export const STORY_FILE = /\.stories\.(vue|mdx?)$/

/** A story file that is an SFC. */
export const VUE_STORY_FILE = /\.stories\.vue$/

/** A story file that is a page of prose with stories in it. */
export const PROSE_FILE = /\.stories\.mdx?$/

/** A module that we generate from a story file, and that is not on disk. The second group is what its path adds. */
export const VIRTUAL_FILE = /\.stories\.(vue|mdx?)(\.sfc\.vue|\.fence-\d+\.vue|\.page\.js)$/

/** A bundler's id for a story file or for a module that is generated from one, with or without a query. */
export const STORY_MODULE_ID = /\.stories\.(vue|mdx?)(\.[^/?]+)?(\?.*)?$/

/** The end of an import of any file of stories, a CSF file too: `.stories`, `.stories.ts`, `.stories.vue`. */
export const STORIES_ENDING = /\.stories(\.\w+)?$/

/** A JavaScript or TypeScript file of the project's own. */
export const PROJECT_SCRIPT = /^(?!\0|.*[\\/]node_modules[\\/])[^?]*\.[cm]?[jt]sx?$/

/** A script of the project's own that is named like `.storybook/preview.ts`. */
export const PREVIEW_FILE = /^(?!\0|.*[\\/]node_modules[\\/])[^?]*[\\/]preview\.[cm]?[jt]sx?$/

/** The MDX files that are only docs, as a glob. */
export const DOCS_ONLY_MDX_GLOB = '**/!(*.stories).mdx'
