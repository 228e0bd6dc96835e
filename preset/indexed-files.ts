import type { Autodocs } from '../compiler/emit/index-entries'
import type { MakeTitle } from '../compiler/model/identities'
import { FileMap } from '../host/file-map'

/** The story files that Storybook has handed to our indexer. */
export const indexedFiles = new FileMap<{ makeTitle: MakeTitle; autodocs: Autodocs }>()
