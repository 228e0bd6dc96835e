import { resolve } from 'node:path'
import { setProjectVueOptions } from '../../compiler/sfc/vue-options'
import type { CompileOptions } from '../../contract/compile-options'
import type { VueOptions } from '../../contract/vue-options'
import { componentDocs, componentName, withStoryComponents } from './component-docs'
import { writeCsfForDocgen } from './csf-for-docgen'
import { readOwnFile } from './own-file'
import { titleIdOf, type ComponentDocs, type Entry } from './payloads'

export type DocgenOptions = CompileOptions & { vue?: VueOptions }
export type TitleDocgen = ComponentDocs & { id: string }

/** Describes the component of a title in a story file: with Storybook's docgen, or with ours where that has none. */
export async function describeTitle(
  entry: Entry,
  { vue = {}, ...compile }: DocgenOptions,
  describeCsf: (importPath: string) => Promise<TitleDocgen | undefined>,
): Promise<TitleDocgen> {
  const { importPath: path } = entry
  setProjectVueOptions(vue)
  const file = readOwnFile(resolve(path), compile)
  const title = file.titleOf(entry.exportName)
  const csfPath = writeCsfForDocgen(file, title)
  const storybooks = csfPath ? await describeCsf(csfPath) : undefined
  if (!storybooks || storybooks.error)
    return { id: titleIdOf(entry), ...(await componentDocs(file, title, entry)) }
  return withStoryComponents(
    { ...storybooks, name: componentName(title.component, entry.title), path },
    file,
    title,
    entry,
  )
}
