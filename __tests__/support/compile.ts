import { VueSfcError } from '../../contract/error'
import { indexEntries, type Autodocs } from '../../compiler/emit/index-entries'
import { normalizeText, SourceText } from '../../compiler/text/source-text'
import { readStoryFile } from '../../host/read-story-file'
import { titleMaker } from '../../host/titles'

const DEFAULT_PATH = 'src/Test.stories.vue'

export const modelOf = (text: string, path = DEFAULT_PATH) =>
  readStoryFile(new SourceText(path, normalizeText(text)), { packageImports: {} })

/** A file's index entries and warnings, in a project whose stories are in `src`. */
export function indexOf(
  text: string,
  { path = DEFAULT_PATH, ...autodocs }: Partial<Autodocs> & { path?: string } = {},
) {
  const makeTitle = titleMaker(path, [{ directory: './src', titlePrefix: '', matcher: '' }])
  const file = modelOf(text, path)
  const defaults = { isOn: true, pageName: 'Docs', projectTags: () => [] }
  const { entries, warnings } = indexEntries(file, path, makeTitle, { ...defaults, ...autodocs })
  return { entries, warnings: [...file.warnings, ...warnings] }
}

/** The error of ours that `run` throws. */
export function errorOf(run: () => unknown): VueSfcError {
  try {
    run()
  } catch (error) {
    if (error instanceof VueSfcError) return error
    throw error
  }
  throw new Error('Nothing was thrown.')
}
