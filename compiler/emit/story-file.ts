import type { CompileOptions } from '../../contract/compile-options'
import type { VueSfcError } from '../../contract/error'
import { readVueInput } from '../formats/vue/input'
import type { MacroCall } from '../js/macros'
import { rangeOfNode } from '../js/parse-script'
import { analyze, type Analysis } from '../model/analysis'
import { ignoredMeta } from '../model/ignored-meta'
import type { StoryInput } from '../model/input'
import type { ChapterModel, StoryFile, StoryModel } from '../model/model'
import { exportNameOf, exportWordsOf, idPartOf } from '../model/names'
import { checkStoryReferences } from '../model/story-references'
import type { FoundStory, GroupLevel } from '../model/story-tree'
import { tagNameRange } from '../sfc/template'
import type { SourceText } from '../text/source-text'
import { buildStoryFile } from './story-file-build'

/** The front end of `*.stories.vue`. */
export const readVueStories = (source: SourceText, options: CompileOptions) =>
  storyFileOf(readVueInput(source), options)

/** Makes the model of a story file from what its front end has read. */
export function storyFileOf(input: StoryInput, options: CompileOptions): StoryFile {
  const analysis = analyze(input)
  const { source, scripts, tree, page, wording, warnings = [] } = analysis
  const { title, id, tags, component = '' } = tree.root.facts
  const hasPage = page !== undefined
  const chapters = new Map<GroupLevel, ChapterModel>()
  const stories = tree.stories.map((story) => modelOf(story, chapters))
  return {
    source,
    title,
    id,
    tags: hasPage ? [...tags, 'autodocs'] : tags,
    componentPath: scripts.imports.get(component)?.declaration.source.value,
    stories,
    hasPage,
    idAdvice: wording.giveOtherId,
    warnings: [
      ...warnings,
      ...unusedMacros(analysis),
      ...ignoredMeta(analysis),
      ...analysis.lifting.warnings,
      ...checkStoryReferences(
        analysis,
        stories.map(({ exportName }) => exportName),
      ),
      ...(stories.length > 0 || hasPage ? [] : [noStories(source)]),
    ],
    analysis: () => analysis,
    build: () => buildStoryFile(analysis, stories, options),
  }
}

function modelOf(
  { node, facts, groups }: FoundStory,
  chapterModels: Map<GroupLevel, ChapterModel>,
): StoryModel {
  const inner = groups.slice(1)
  const chapters = inner.map((group) => {
    if (!chapterModels.has(group)) chapterModels.set(group, { title: group.facts.title!, id: group.facts.id })
    return chapterModels.get(group)!
  })
  const name = facts.title ?? facts.id ?? 'Default'
  const ownName = exportWordsOf({ id: facts.id, title: name })
  return {
    name,
    exportName: exportNameOf(chapters.map(exportWordsOf), ownName),
    idPart: node.idPart ?? idPartOf(ownName),
    chapters,
    tags: [...inner, { facts }].flatMap(({ facts }) => facts.tags),
    hasPlay: !!node.hasPlay || [...groups, { facts }].some(({ facts }) => facts.places.has('play')),
    at: facts.places.get('id') ?? facts.places.get('title') ?? tagNameRange(node.element),
  }
}

function unusedMacros({ source, macros, lifting }: Analysis): VueSfcError[] {
  const isUsed = ({ names, statement }: MacroCall['unit']) =>
    statement.type === 'ExportNamedDeclaration' || names.some((name) => lifting.names.has(name))
  return macros
    .filter(({ isBare, unit }) => !isBare && !isUsed(unit))
    .map(({ macro, field = 'meta', call, unit: { names } }) =>
      source.error(
        'UNUSED_MACRO',
        rangeOfNode(call.callee),
        `${names[0]} is passed to no tag, so this ${macro} does nothing.`,
        `Pass it with :${field}="${names[0]}", or call ${macro} without assigning it to set the file's defaults.`,
      ),
    )
}

const noStories = (source: SourceText) =>
  source.error(
    'NO_STORIES',
    0,
    'This file has no story yet.',
    'Add one to its template: <Story title="Default">.',
  )
