import type { SFCDescriptor } from 'vue/compiler-sfc'
import type { VueSfcError } from '../error'
import type { ChapterModel, CompileOptions, StoryFile, StoryModel } from '../model'
import { exportNameOf, idPartOf, nameOf } from '../names'
import { findMacroCalls, type MacroCall } from '../script/macros'
import { spanOf } from '../script/parse'
import { Scripts } from '../script/scripts'
import { StaticEvaluator } from '../script/static-value'
import { outerRange, parseSfc } from '../sfc'
import type { SourceText } from '../source-text'
import { buildVueStories } from './build'
import { macroField, objectsFirst } from './fields'
import { lift, type Lifting } from './lifting'
import { Outliner, type OutlineNode } from './outline'
import { findStories, type FoundStory, type GroupLevel, type StoryTree } from './stories'
import { refuseCrowdedFile } from './story-limit'
import { tagNameRange } from './template'
import { checkArgsAreBound } from './unbound-args'

/** All that is known of a `.stories.vue` text once it has been read. */
export interface Analysis {
  source: SourceText
  descriptor: SFCDescriptor
  scripts: Scripts
  macros: MacroCall[]
  outline: OutlineNode[]
  tree: StoryTree
  lifting: Lifting
}

/** The front end of `*.stories.vue`. */
export function readVueStories(source: SourceText, options: CompileOptions): StoryFile {
  const analysis = analyze(source)
  const { descriptor, scripts, tree } = analysis
  const { title, id, tags, component = '' } = tree.root.facts
  const hasPage = descriptor.customBlocks.some(({ type }) => type === 'docs')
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
    warnings: [...unusedMacros(analysis), ...(stories.length > 0 || hasPage ? [] : [noStories(source)])],
    build: () => buildVueStories(analysis, options),
  }
}

function analyze(source: SourceText): Analysis {
  refuseCrowdedFile(source)
  const { descriptor, error } = parseSfc(source)
  if (error) throw error
  checkBlocks(source, descriptor)
  const scripts = new Scripts(source, descriptor)
  const macros = findMacroCalls(source, scripts)
  const outline = new Outliner(source, scripts).outline(descriptor.template?.ast?.children ?? [])
  const macroFields = objectsFirst(macros.filter(({ isBare }) => isBare).map(macroField))
  const tree = findStories(source, new StaticEvaluator(scripts), outline, macroFields)
  checkArgsAreBound(source, scripts, outline)
  return { source, descriptor, scripts, macros, outline, tree, lifting: lift(source, scripts, tree) }
}

function checkBlocks(
  source: SourceText,
  { template, customBlocks, script, scriptSetup }: SFCDescriptor,
): void {
  if (template && (template.src || (template.lang ?? 'html') !== 'html')) {
    throw source.error(
      'TEMPLATE_NOT_HTML',
      outerRange(source, template),
      'The template of a *.stories.vue file must be HTML, and in the file.',
      'Move it to a *.story.vue file, where Pug and src both work, and show that with <Story :story="…" />.',
    )
  }
  if (script && scriptSetup && script.lang !== scriptSetup.lang) {
    const problem = 'Both scripts must have the same lang.'
    throw source.error(
      'SYNTAX_ERROR',
      outerRange(source, scriptSetup),
      problem,
      'Give both the same, or none.',
    )
  }
  const [docs, second] = customBlocks.filter(({ type }) => type === 'docs')
  if (docs && (docs.src || !/^(mdx?|markdown)$/.test(docs.lang ?? 'md'))) {
    const fix = 'Write <docs lang="md">. To show another file, import it there: <Markdown>{text}</Markdown>.'
    throw source.error(
      'INVALID_FIELD',
      outerRange(source, docs),
      'A <docs> block is MDX, and in the file.',
      fix,
    )
  }
  if (second) {
    throw source.error(
      'DUPLICATE_BLOCK',
      outerRange(source, second),
      'A file has one <docs> block.',
      'Join them.',
    )
  }
}

function modelOf({ node, facts, groups }: FoundStory, known: Map<GroupLevel, ChapterModel>): StoryModel {
  const inner = groups.slice(1)
  const chapters = inner.map((group) => {
    if (!known.has(group)) known.set(group, { title: group.facts.title!, id: group.facts.id })
    return known.get(group)!
  })
  const name = facts.title ?? facts.id ?? 'Default'
  const ownName = nameOf({ id: facts.id, title: name })
  return {
    name,
    exportName: exportNameOf(chapters.map(nameOf), ownName),
    idPart: idPartOf(ownName),
    chapters,
    tags: [...inner, { facts }].flatMap(({ facts }) => facts.tags),
    hasPlay: [...groups, { facts }].some(({ facts }) => facts.places.has('play')),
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
        spanOf(call.callee),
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
