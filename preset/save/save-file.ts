import { readFileSync, writeFileSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import { unpack } from '../../contract/arg-values'
import { VueSfcError } from '../../contract/error'
import { VUE_STORY_FILE } from '../../contract/file-kinds'
import type { PackedChange, SaveRequest } from '../../contract/save-request'
import { nameIsTaken, saveStory } from '../../compiler/save/save-story'
import { isFile, readSource } from '../../host/files'
import { indexedFiles } from '../indexed-files'

const refusal = (problem: string, fix: string) => new VueSfcError('CANNOT_SAVE', problem, fix)

/** Carries out a request for one of our story files, and returns what Storybook's own listener would answer. */
export function saveFile(root: string, request: SaveRequest['payload']) {
  const { csfId, importPath, name: newName, vueSfc: facts } = request
  const file = resolve(root, importPath)
  const indexed = indexedFiles.get(file)
  if (facts?.isComposed) throw refusal('This story belongs to another Storybook.', 'Save it there.')
  if (!indexed || !isFile(file))
    throw refusal(`${importPath} is not among the story files of this Storybook.`, 'Reload Storybook.')
  if (!VUE_STORY_FILE.test(file))
    throw refusal('Controls cannot write to a page.', 'Make this change in the story file.')
  if (!facts?.changes)
    throw refusal("The story's args could not be read from the canvas.", 'Reload Storybook.')
  const changes = (JSON.parse(facts.changes) as PackedChange[]).map((change) => ({
    ...change,
    before: unpack(change.before),
    after: unpack(change.after),
  }))

  // This throws for bytes that are not UTF-8, which would not survive being written back.
  const { path } = readSource(root, file)
  const before = readFileSync(file, 'utf8')
  const { text, story, copy } = saveStory(
    { path, text: before, ...indexed },
    { storyId: csfId, changes, newName },
  )
  // Files can share a title, and one id in two files stops the whole index.
  if (copy && facts.siblings.includes(copy.id)) throw refusal(nameIsTaken(newName!), 'Choose another name.')
  if (text !== before) writeFileSync(file, text)
  return {
    hasWritten: text !== before,
    payload: {
      csfId,
      newStoryId: copy?.id,
      newStoryName: copy?.name,
      newStoryExportName: copy?.exportName,
      sourceFileContent: text,
      sourceFileName: basename(file),
      sourceStoryName: story.name,
      sourceStoryExportName: story.exportName,
    },
  }
}
