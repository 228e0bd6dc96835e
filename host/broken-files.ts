// In a dev server, a broken story file must not take the index or other stories down. The indexer and the builder
// both ask this module what such a file holds, so its entries and its CSF module agree.
import { existsSync } from 'node:fs'
import { sanitize } from 'storybook/internal/csf'
import type { StoryFile } from '../compiler/model/model'
import { SourceText } from '../compiler/text/source-text'
import { VueSfcError } from '../contract/error'
import { UNREAD_STORY } from '../contract/unread-file'
import { FileMap } from './file-map'
import { projectPath } from './files'

/** The names and ids of each story file, from the last time that it could be indexed. */
const lastIndexable = new FileMap<StoryFile>()
/** The error that was last printed for each module. */
const printedErrors = new FileMap<string>()

/** A model with no text and no syntax trees, which is enough for index entries. */
const outlineOf = (path: string, known: Partial<StoryFile>): StoryFile => ({
  tags: [],
  stories: [],
  hasPage: false,
  idAdvice: '',
  ...known,
  source: new SourceText(path, ''),
  warnings: [],
  analysis: throwNoCode,
  build: throwNoCode,
})

function throwNoCode(): never {
  throw new Error('The outline of a story file has no code.')
}

/** Keeps the names and ids of a file that can be indexed, for when a save breaks it. */
export function rememberStories(path: string, file: StoryFile): void {
  const { original } = file.source
  // A save empties the file before it fills it.
  if (original.text === '' || (file.stories.length === 0 && !file.hasPage)) return
  lastIndexable.set(path, outlineOf(original.path, file))
}

/** The stories that a broken file last had. A file that was never read gets one story, to show its error. */
export function lastKnownStories(root: string, path: string): { file: StoryFile; isUnread: boolean } {
  for (const known of lastIndexable.keys()) if (!existsSync(known)) lastIndexable.delete(known)
  const known = lastIndexable.get(path)
  if (known) return { file: known, isUnread: false }
  const name = projectPath(root, path)
  const story = { ...UNREAD_STORY, chapters: [], tags: [], hasPlay: false, at: { start: 0, end: 0 } }
  const tags = ['!autodocs', '!test', '!manifest']
  return { file: outlineOf(name, { id: sanitize(name), tags, stories: [story] }), isUnread: true }
}

/** Prints the error of a module once, though the indexer and each rebuild meet it again. Returns its text. */
export function reportBroken(path: string, error: unknown): string {
  const message = error instanceof VueSfcError ? error.message : `${path}\n${Object(error).stack ?? error}`
  if (printedErrors.get(path) !== message) console.error(message)
  printedErrors.set(path, message)
  return message
}

/** Notes that a module works again, so that the same mistake is printed if it comes back. */
export function reportMended(path: string): void {
  printedErrors.delete(path)
}
