import type { CompileOptions } from '../../contract/compile-options'
import { FIELDS_EXPORT } from '../../contract/generated-names'
import type { ShownFile } from '../../contract/messages'
import type { PlanLink } from '../../contract/plan-link'
import type { PlannedStoryFile, StoryFileData } from '../../contract/story-data'
import { identify, type MakeTitle } from '../model/identities'
import type { StoryFile } from '../model/model'
import { SourceText } from '../text/source-text'
import { planSfc, shownFiles, type ReadIncluded } from './component-source'
import { emitImportTable, entriesByImport } from './import-table'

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
  /** Gives a link to the `plannedStoryFile` with these files. */
  linkPlan?(files: ShownFile[]): PlanLink | undefined
}

/** What the runtime needs to know of a story file, but for its fields. */
function storyFileData(file: StoryFile, makeTitle: MakeTitle, files: ShownFile[]): StoryFileData {
  const built = file.build()
  const identities = identify(file, makeTitle)
  // With `<include-source src>` the panel shows another file, in which a story's lines mean nothing.
  const showsItself = files[0]!.name === file.source.baseName
  return {
    name: file.source.baseName,
    title: identities.root.title,
    id: file.id,
    tags: file.tags,
    description: built.description,
    isAsync: built.isAsync,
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

/** The same with all that a reader needs. Usage reads no title. */
export function plannedStoryFile(
  file: StoryFile,
  files: ShownFile[],
  options: CompileOptions,
): PlannedStoryFile {
  const data = storyFileData(file, (title) => title ?? 'Untitled', files)
  const stories = data.stories.map(({ fence, ...story }) => ({
    ...story,
    fence: fence && { ...fence, usage: planSfc(new SourceText(fence.path, fence.files[0]!.text), options) },
  }))
  return { ...data, stories, files, usage: file.build().planUsage() }
}

/** The CSF module of a story file, in plain JavaScript. */
export function emitCsfModule(file: StoryFile, options: CsfModuleOptions): string {
  const built = file.build()
  const files = shownFiles(file.source.original, built.include, options.readIncluded)
  const data = storyFileData(file, options.makeTitle, files)
  // Their text comes with the plan.
  const stories = data.stories.map(({ fence, excerpt: _, ...story }) => ({
    ...story,
    fence: fence && { ...fence, files: [] },
  }))
  const quote = JSON.stringify
  const names = quote(file.stories.map(({ exportName }) => exportName))
  const loadPage = built.page && options.page ? `() => import(${quote(options.page)})` : 'undefined'
  // An SFC accepts its own hot updates, so a change in what it imports would not reach this module by itself.
  const watched = options.isHot ? built.imports : []
  const others = entriesByImport(
    (built.otherImports ?? []).filter((it) => !it.isAsset || options.hasAsset(it.from)),
  )
  const table = emitImportTable(file.source.original, `[...fields.imports(), ...${others.entries}]`)
  // A string is quicker to parse than an object, for the bundler and for the browser.
  const parsed = `JSON.parse(${quote(quote({ ...data, stories, plan: options.linkPlan?.(files) }))})`
  const withImports = built.otherImports ? `{ ...${parsed}, imports: ${table} }` : parsed
  const made = `storyFile(${withImports}, sfc, fields, ${loadPage})`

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
