import type { CompileOptions } from '../../contract/compile-options'
import { SUPPLIED_NAME } from '../../contract/import-table'
import { PACKAGE } from '../../contract/public-names'
import type { LevelData } from '../../contract/story-data'
import { isAsyncComponent } from '../js/async-setup'
import { importsOf } from '../js/top-level'
import type { Analysis } from '../model/analysis'
import { argReadsOf } from '../model/arg-reads'
import { readsArgs } from '../model/body'
import { fileDescription } from '../model/descriptions'
import type { StoryFileBuild, StoryModel, StoryRendering, TableImport } from '../model/model'
import { readsOfStoryFile } from '../model/story-reads'
import type { FoundStory, Level } from '../model/story-tree'
import type { LiveReads } from '../sfc/live-reads'
import { outerRange, rangeOf } from '../sfc/parse-sfc'
import { BLOCK_NAME, readSourceRequest, shownLines } from '../sfc/source-request'
import { TextBuilder } from '../text/text-builder'
import { planStoryFile } from '../usage/plan-story-file'
import { tableForOtherModule, tableImportsOf } from './import-table'
import { runSetupEdits } from './setup-link'
import { scriptEdits, writeModuleScript } from './sfc-script'
import { emitTemplate, type EmittedTemplate } from './sfc-template'

/** Makes the SFC that the host compiles, and the data that the runtime renders its stories from. */
export function buildStoryFile(
  analysis: Analysis,
  models: StoryModel[],
  options: CompileOptions,
): StoryFileBuild {
  const { source, descriptor, scripts, tree, hasExports, page } = analysis
  const template = emitTemplate(analysis)
  const ownBlocks = descriptor.customBlocks.filter(({ type }) => type === 'docs' || type === BLOCK_NAME)
  const out = new TextBuilder(source).copy({ start: 0, end: source.text.length }, [
    ...template.edits,
    ...scriptEdits(analysis),
    ...runSetupEdits(analysis),
    ...ownBlocks.map((block) => ({ ...outerRange(source, block), text: '' })),
  ])
  const reads = readsOfStoryFile(analysis)
  const table = options.isEditable ? tableOf(analysis, options, reads) : undefined
  writeModuleScript(out, analysis, reads, table?.inSfc)

  const include = readSourceRequest(source, descriptor)
  const lineOf = shownLines(source, include?.at)
  return {
    sfc: out.build(),
    stories: tree.stories.map((story, index) => ({
      ...renderingOf(analysis, story, template, lineOf),
      ...story.node.ownCode?.(models[index]!.exportName),
    })),
    sharedRender: sharedRenderOf(analysis, template, lineOf),
    description: fileDescription(analysis),
    isAsync: isAsyncComponent(scripts),
    imports: valueImports(analysis, new Set(reads.names)),
    otherImports: table?.others,
    hasExports,
    include,
    page,
    planUsage: () => planStoryFile(analysis, options),
  }
}

/** What an edit may import. The generated SFC holds all of it that needs no further import statement. */
function tableOf(analysis: Analysis, options: CompileOptions, reads: LiveReads) {
  const own = tableImportsOf(analysis, options, reads)
  // A fence may borrow an import of its page, which no plugin needs to supply.
  const ofFences = (analysis.fences ?? [])
    .flatMap((fence, index) => tableForOtherModule(fence, options, `vueSfc${index}_`))
    .filter(({ from, name = '' }) => from !== SUPPLIED_NAME || !analysis.scripts.imports.has(name))
  const needsImport = ({ alias, isAsset }: TableImport) => !!alias || isAsset
  return {
    inSfc: [...own, ...ofFences.filter((it) => !needsImport(it))],
    others: [...own.filter(({ isAsset }) => isAsset), ...ofFences.filter(needsImport)],
  }
}

function renderingOf(
  { source }: Analysis,
  story: FoundStory,
  { slots }: EmittedTemplate,
  lineOf: (offset: number) => number,
): StoryRendering {
  function levelData({ index, node, body, wired }: Level): LevelData {
    if (!body) return { fields: index }
    const slot = slots.get(node?.kind === 'Story' ? node.element : body.owner)!
    const wiring = wired && { literals: wired.literals, bound: wired.bound, filled: wired.filled }
    return {
      fields: index,
      body: { slot, readsArgs: readsArgs(source, body), argReads: argReadsOf(source, body), wiring },
    }
  }
  const { node, level, groups, ancestors, item } = story
  const { start, end } = rangeOf(node.element)
  return {
    description: node.description,
    lines: [lineOf(start), lineOf(end - 1)],
    levels: [...groups, level].map(levelData),
    path: [...ancestors, node].flatMap(({ element }) => slots.get(element) ?? []),
    item: item?.index,
  }
}

function sharedRenderOf(
  { source, tree: { root } }: Analysis,
  { slots }: EmittedTemplate,
  lineOf: (offset: number) => number,
): StoryRendering | undefined {
  const { index, node, body } = root
  if (!node || !body) return
  const slot = slots.get(body.owner)!
  const { start, end } = rangeOf(body.owner)
  return {
    lines: [lineOf(start), lineOf(end - 1)],
    levels: [{ fields: index, body: { slot, readsArgs: readsArgs(source, body) } }],
    path: [slots.get(node.element)!, slot],
  }
}

/** An SFC accepts its own hot updates, and Vue and this package get none, so the CSF module need not watch them. */
const needsNoWatching = (specifier: string) =>
  specifier === 'vue' || specifier === PACKAGE || specifier.endsWith('.vue')

/** The modules that the scripts import values from. A module that gives only types may not exist at run time. */
function valueImports({ scripts }: Analysis, used: Set<string>): string[] {
  const named = [...scripts.imports].flatMap(([name, it]) =>
    !it.isType && used.has(name) ? it.declaration : [],
  )
  const bare = scripts.all
    .flatMap(({ program }) => importsOf(program))
    .filter((it) => it.specifiers.length === 0)
  const specifiers = [...named, ...bare]
    .filter(({ importKind, attributes }) => importKind !== 'type' && !attributes?.length)
    .map(({ source }) => source.value)
  const external = scripts.plain?.block.src
  return [...new Set([...specifiers, ...(external ? [external] : [])])].filter((it) => !needsNoWatching(it))
}
