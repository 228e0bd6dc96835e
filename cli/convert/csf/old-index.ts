import { loadCsf } from 'storybook/internal/csf-tools'
import type { SourceText } from '../../../compiler/text/source-text'
import { makeTitle } from '../check'
import { leave, type IndexedStory } from '../conversion'

/** The stories of a CSF file, as Storybook's own indexer lists them. */
export function indexOfCsf(source: SourceText): IndexedStory[] {
  try {
    return loadCsf(source.text, { fileName: source.path, makeTitle })
      .parse()
      .indexInputs.map(({ __id, title, name, exportName, tags = [] }) => ({
        id: __id!,
        title: title!,
        name: name!,
        exportName,
        tags,
      }))
  } catch (error) {
    const [first] = (error as Error).message.split('\n')
    const line = Number(/\(line (\d+)/.exec(first!)?.[1] ?? 1)
    const problem = `Storybook cannot index this file: ${first!.replace(/ *\S* *\(line .*/, '').replace(/\.?$/, '.')}`
    leave(source, source.lineStarts[line - 1] ?? 0, problem, 'Make it work as CSF first.')
  }
}
