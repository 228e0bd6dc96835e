import type { Autodocs } from '../compiler/emit/index-entries'
import type { MakeTitle } from '../compiler/stories/identities'

/** The story files that Storybook has handed to our indexer, by their absolute paths. */
export const indexedFiles = new Map<string, { makeTitle: MakeTitle; autodocs: Autodocs }>()
