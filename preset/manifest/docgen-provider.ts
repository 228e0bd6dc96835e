// Storybook loads this module into its docgen worker.
import { resolve } from 'node:path'
import type { CompileOptions } from '../../compiler/stories/model'
import { STORY_FILE } from '../../contract/file-kinds'
import { componentDocs, nameOf, withStoryComponents } from './component-docs'
import { readOwnFile } from './own-file'
import { titleIdOf, type ComponentDocs, type Entry } from './payloads'
import { writeStandInCsf } from './stand-in-csf'

type Provider = (input: { entry: Entry }) => Promise<(ComponentDocs & { id: string }) | undefined>

/** Describes the component of each title in our story files: with Storybook's docgen, or with ours where that has none. */
export const createDocgenProvider =
  (compile: CompileOptions) =>
  (next: Provider): Provider =>
  async (input) => {
    const { entry } = input
    const { importPath: path } = entry
    if (entry.type !== 'story' || !STORY_FILE.test(path)) return next(input)

    const file = readOwnFile(resolve(path), compile)
    const title = file.titleOf(entry.exportName)
    const standIn = writeStandInCsf(file, title)
    const storybooks = standIn
      ? await next({ ...input, entry: { ...entry, importPath: standIn } })
      : undefined
    if (!storybooks || storybooks.error)
      return { id: titleIdOf(entry), ...(await componentDocs(file, title, entry)) }
    return withStoryComponents(
      { ...storybooks, name: nameOf(title.component, entry.title), path },
      file,
      title,
      entry,
    )
  }
