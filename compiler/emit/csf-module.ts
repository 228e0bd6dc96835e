import type { StoryFileData } from '../../contract/story-data'
import { identify, type MakeTitle } from '../stories/identities'
import type { StoryFile } from '../stories/model'
import { shownFiles, type ReadIncluded } from './component-source'
import { emitImportTable, entriesByImport } from './import-table'
import { FIELDS_EXPORT } from '../../contract/generated-names'

/** What differs between bundlers and test runners. */
export interface CsfModuleOptions {
  /** The specifier of runtime/story-file. */
  runtime: string
  /** The specifier under which the builder compiles `build().sfc`. */
  sfc: string
  /** The specifier of the docs page, which ends in `PAGE_SUFFIX`. Without one, the module has no page. */
  page?: string
  makeTitle: MakeTitle
  /** Whether the module will get hot updates. */
  isHot: boolean
  readIncluded: ReadIncluded
  /** Whether the module may import this asset. */
  hasAsset(specifier: string): boolean
}

/** What the runtime needs to know of a story file, but for its fields. */
export function storyFileData(
  file: StoryFile,
  makeTitle: MakeTitle,
  readIncluded: ReadIncluded,
): StoryFileData {
  const built = file.build()
  const identities = identify(file, makeTitle)
  const files = shownFiles(file.source.original, built.include, readIncluded)
  // With `<include-source src>` the panel shows another file, in which a story's lines mean nothing.
  const showsItself = files[0]!.name === file.source.baseName
  return {
    title: identities.root.title,
    id: file.id,
    tags: file.tags,
    description: built.description,
    isAsync: built.isAsync,
    files,
    usage: built.usage,
    sharedRender: built.sharedRender && { ...built.sharedRender, ...(!showsItself && { lines: undefined }) },
    stories: file.stories.map(({ name, tags }, index) => ({
      id: identities.stories[index]!.id,
      name,
      tags,
      ...built.stories[index]!,
      ...(!showsItself && { lines: undefined }),
    })),
  }
}

/** The CSF module of a story file, in plain JavaScript. */
export function emitCsfModule(file: StoryFile, options: CsfModuleOptions): string {
  const built = file.build()
  const data = storyFileData(file, options.makeTitle, options.readIncluded)
  const quote = JSON.stringify
  const names = quote(file.stories.map(({ exportName }) => exportName))
  const loadPage = built.page && options.page ? `() => import(${quote(options.page)})` : 'undefined'
  // An SFC accepts its own hot updates, so a change in what it imports would not reach this module by itself.
  const watched = options.isHot ? built.imports : []
  const others = entriesByImport(
    (built.otherImports ?? []).filter((it) => !it.isAsset || options.hasAsset(it.from)),
  )
  const table = emitImportTable(file.source.original.path, `[...fields.imports(), ...${others.entries}]`)
  // A string is quicker to parse than an object, for the bundler and for the browser.
  const parsed = `JSON.parse(${quote(quote(data))})`
  const made = `storyFile(${built.otherImports ? `{ ...${parsed}, imports: ${table} }` : parsed}, sfc, fields, ${loadPage})`

  return [
    `import { storyFile${built.isStorybook6Page ? ', fromStorybook6' : ''} } from ${quote(options.runtime)}`,
    `import sfc, { ${FIELDS_EXPORT} as fields } from ${quote(options.sfc)}`,
    ...others.statements,
    ...watched.map(
      (specifier, index) => `import * as watched${index} from ${quote(specifier)}\nvoid watched${index}`,
    ),
    `const { meta, stories } = ${built.isStorybook6Page ? `fromStorybook6(${made})` : made}`,
    ...(built.hasExports ? [`export * from ${quote(options.sfc)}`, `meta.includeStories = ${names}`] : []),
    'export default meta',
    ...file.stories.map(
      ({ exportName }, index) =>
        `const story${index} = stories[${index}]\nexport { story${index} as ${exportName} }`,
    ),
    `export const __namedExportsOrder = ${names}`,
    '',
  ].join('\n')
}
