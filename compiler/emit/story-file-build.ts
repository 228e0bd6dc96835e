import type { Node } from '@babel/types'
import type { BodyData, LevelData } from '../../contract/story-data'
import type { CompileOptions, StoryFileBuild, StoryModel, StoryRendering } from '../stories/model'
import { isAsyncComponent } from '../sfc/async-setup'
import { PACKAGE } from '../../contract/public-names'
import { outerRange, rangeOf } from '../sfc/parse-sfc'
import { BLOCK_NAME, readSourceRequest, shownLines } from '../sfc/source-request'
import { TextBuilder } from '../text/text-builder'
import { planStoryFile } from '../usage/plan-story-file'
import { argReadsOf } from '../stories/arg-reads'
import { readsArgs } from '../stories/body'
import { tableImportsOf, usedNames } from './import-table'
import { scriptEdits, writeModuleScript } from './sfc-script'
import { runSetupEdits } from './setup-link'
import { emitTemplate, type EmittedTemplate } from './sfc-template'
import type { Analysis } from '../stories/analysis'
import { dedent } from '../stories/outline'
import type { FoundStory, Level } from '../stories/story-tree'
import { importsOf } from '../sfc/top-level'

/** Makes the SFC that the host compiles, and the data that the runtime renders its stories from. */
export function buildStoryFile(
  analysis: Analysis,
  models: StoryModel[],
  options: CompileOptions,
): StoryFileBuild {
  const { source, descriptor, scripts, macros, tree, hasExports, page } = analysis
  const template = emitTemplate(analysis)
  const ownBlocks = descriptor.customBlocks.filter(({ type }) => type === 'docs' || type === BLOCK_NAME)
  const out = new TextBuilder(source).copy({ start: 0, end: source.text.length }, [
    ...template.edits,
    ...scriptEdits(analysis),
    ...runSetupEdits(analysis),
    ...ownBlocks.map((block) => ({ ...outerRange(source, block), text: '' })),
  ])
  const used = usedNames(analysis)
  const table = options.isEditable ? tableOf(analysis, options, used) : undefined
  writeModuleScript(out, analysis, table?.inSfc)

  const include = readSourceRequest(source, descriptor)
  const lineOf = shownLines(source, include?.at)
  const metaStatement = macros.find(({ macro }) => macro === 'defineMeta')?.unit.statement
  return {
    sfc: out.build(),
    stories: tree.stories.map((story, index) => ({
      ...renderingOf(analysis, story, template, lineOf),
      ...story.node.ownCode?.(models[index]!.exportName),
    })),
    sharedRender: sharedRenderOf(analysis, template, lineOf),
    description: tree.root.node?.description ?? docComment(metaStatement),
    isAsync: isAsyncComponent(scripts),
    imports: valueImports(analysis, used),
    otherImports: table?.others,
    hasExports,
    include,
    page,
    usage: planStoryFile(analysis, options),
  }
}

/** What an edit may import. The generated SFC holds all of it that needs no further import statement. */
function tableOf(analysis: Analysis, options: CompileOptions, used: Set<string>) {
  const own = tableImportsOf(analysis, options, new Set([...used, ...analysis.lifting.names]))
  const ofFences = (analysis.fences ?? []).flatMap((fence) => tableImportsOf(fence, options))
  return {
    inSfc: [...own, ...ofFences.filter(({ code }) => code)],
    others: [...own.filter(({ isAsset }) => isAsset), ...ofFences.filter(({ code }) => !code)],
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
    const wiring: BodyData['wiring'] = wired && {
      literals: wired.literals,
      bound: wired.bound,
      filled: wired.filled,
    }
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

export function docComment(statement?: Node): string | undefined {
  const comment = statement?.leadingComments?.at(-1)
  if (comment?.type !== 'CommentBlock' || !comment.value.startsWith('*')) return
  return dedent(comment.value.replace(/^[ \t]*\* ?/gm, ''))
}

/** An SFC accepts its own hot updates, and Vue and this package get none, so the CSF module need not watch them. */
const needsNoWatching = (specifier: string) =>
  specifier === 'vue' || specifier === PACKAGE || specifier.endsWith('.vue')

/** The modules that the scripts import values from. A module that gives only types may not exist at run time. */
function valueImports({ scripts }: Analysis, used: Set<string>): string[] {
  const named = [...scripts.imports].filter(
    ([name, { isType, declaration }]) =>
      !isType && !needsNoWatching(declaration.source.value) && used.has(name),
  )
  const bare = scripts.all
    .flatMap(({ program }) => importsOf(program))
    .filter((it) => it.specifiers.length === 0)
  const specifiers = [...named.map(([, { declaration }]) => declaration), ...bare]
    .filter(({ importKind, attributes }) => importKind !== 'type' && !attributes?.length)
    .map(({ source }) => source.value)
  const external = scripts.plain?.block.src
  return [...new Set([...specifiers, ...(external ? [external] : [])])].filter((it) => !needsNoWatching(it))
}
