import type { Node } from '@babel/types'
import type { ElementNode } from '@vue/compiler-core'
import type { DirectiveNode } from '@vue/compiler-dom'
import { MAX_STORIES } from '../../contract/limits'
import { referencesIn, type Reference } from '../js/references'
import type { Scripts } from '../js/scripts'
import { StaticEvaluator, type StaticLocals } from '../js/static-value'
import { directive, namesBoundBy, tagNameRange } from '../sfc/template'
import type { SourceText } from '../text/source-text'
import { readsArgs, type Body } from './body'
import { FactReader, type Facts } from './facts'
import type { Field } from './fields'
import type { StoryInput } from './input'
import { loopItems } from './loop'
import type { GroupNode, OutlineNode, StoryNode } from './outline'
import { tooManyStories } from './story-limit'
import { findWiredElement, type WiredElement } from './wiring'
import type { ErrorContext } from './wording'

/** The file, a chapter or a `<Story>` tag. */
export interface Level {
  /** The level's index in `StoryTree.levels`. */
  index: number
  /** Missing for the file's level, if the file has no `<Stories>` tag. */
  node?: GroupNode | StoryNode
  fields: Field[]
  /** A story's own body, or the `#render` template of a group. */
  body?: Body
  wired?: WiredElement
  /** The `v-for` of a story. */
  loop?: DirectiveNode
  /** The names that the slots of the wrappers around it bind. */
  slotNames: string[]
}

export interface GroupLevel extends Level {
  facts: Facts
}

/** One story. All the stories that one `v-for` makes share a level. */
export interface FoundStory {
  node: StoryNode
  level: Level
  facts: Facts
  /** The file's level, then the level of each chapter around the story. */
  groups: GroupLevel[]
  /** The chapters and wrappers around it, from the outermost. */
  ancestors: GroupNode[]
  /** Its index in the list of its `v-for`, and the names that the loop binds. */
  item?: { index: number; locals: StaticLocals }
  /** The name of the nearest `component`. */
  component?: string
  /** The markup that it renders, unless a component or a `render` function takes that place. */
  body?: Body
}

export interface StoryTree {
  root: GroupLevel
  levels: Level[]
  stories: FoundStory[]
}

/** Lists the stories of an outline, with what their fields tell without running the file. */
export function findStories(input: StoryInput, macroFields: Field[]): StoryTree {
  const { source, scripts, outline, fileFields = [] } = input
  const evaluator = new StaticEvaluator(scripts)
  const reader = new FactReader(input, evaluator)
  const levels: Level[] = []
  const stories: FoundStory[] = []

  function addGroup(
    tag: 'Stories' | 'Chapter',
    node: GroupNode | undefined,
    fields: Field[],
    slotNames: string[],
  ) {
    const [render, second] = node?.children.filter((child) => child.kind === 'render') ?? []
    if (second) {
      throw source.error(
        'UNKNOWN_SLOT',
        tagNameRange(second.element),
        `<${tag}> has one #render.`,
        'Remove one.',
      )
    }
    const facts = reader.read(tag, fields)
    const level: GroupLevel = { index: levels.length, node, fields, slotNames, body: render?.body, facts }
    levels.push(level)
    assertOneContent(input, facts, level.body)
    return level
  }

  function addStories(node: StoryNode, groups: GroupLevel[], ancestors: GroupNode[]): void {
    const { fields, body, loop } = node
    const level: Level = { index: levels.length, node, fields, body, loop, slotNames: slotNamesOf(ancestors) }
    levels.push(level)
    const items = loop ? loopItems(input, evaluator, loop) : [undefined]
    if (stories.length + items.length > MAX_STORIES) throw tooManyStories(source, tagNameRange(node.element))
    items.forEach((locals, index) => {
      const facts = reader.read('Story', fields, locals)
      assertOneContent(input, facts, node.body)
      const chain = [...groups, { facts, body: node.body }]
      const component = chain.findLast(({ facts }) => facts.component !== undefined)?.facts.component
      if (index === 0 && node.body) level.wired = findWiredElement(source, node.body, component)
      const body = chain.findLast(
        ({ facts, body }) => body ?? CONTENT_FIELDS.some((it) => facts.places.has(it)),
      )?.body
      const item = locals && { index, locals }
      const story = { node, level, facts, groups, ancestors, component, body, item }
      assertRenderable(input, story)
      stories.push(story)
    })
  }

  function visit(nodes: OutlineNode[], groups: GroupLevel[], ancestors: GroupNode[]): void {
    for (const node of nodes) {
      if (node.kind === 'Story') addStories(node, groups, ancestors)
      if (!('children' in node)) continue
      const chapter =
        node.kind === 'Chapter' ? [addGroup('Chapter', node, node.fields, slotNamesOf(ancestors))] : []
      if (chapter[0] && chapter[0].facts.title === undefined) throw untitled(source, node.element, 'chapter')
      visit(node.children, [...groups, ...chapter], [...ancestors, node])
    }
  }

  const rootNode = outline.find((node): node is GroupNode => node.kind === 'Stories')
  const root = addGroup('Stories', rootNode, [...macroFields, ...fileFields, ...(rootNode?.fields ?? [])], [])
  visit(outline, [root], [])
  const [, secondUntitled] = stories.filter(({ facts }) => (facts.title ?? facts.id) === undefined)
  if (secondUntitled) throw untitled(source, secondUntitled.node.element, 'story')
  return { root, levels, stories }
}

/** The names that the code of a level's field reads, less those that the level's `v-for` binds. */
export function fieldReferences({ hasJsx }: Scripts, { loop }: Level, code: Node): Reference[] {
  const loopNames = namesBoundBy(loop)
  return referencesIn(code, hasJsx).filter(({ name }) => !loopNames.includes(name))
}

const slotNamesOf = (ancestors: GroupNode[]) =>
  ancestors.flatMap(({ element }) => namesBoundBy(directive(element, 'slot')))

/** Fields that say what a story renders, in place of markup. */
const CONTENT_FIELDS = ['story', 'render']

function untitled(source: SourceText, element: ElementNode, what: string) {
  const problem =
    what === 'story' ? 'Only one story in a file can go without a title.' : 'A chapter needs a title.'
  return source.error(
    'MISSING_TITLE',
    tagNameRange(element),
    problem,
    `Give this ${what} one: title="Primary".`,
  )
}

function assertOneContent({ source, wording }: ErrorContext, { places }: Facts, body?: Body): void {
  const names = CONTENT_FIELDS.filter((name) => places.has(name))
  const [first, second = body && 'markup'] = names.map(wording.codeField)
  if (!first || !second) return
  const problem = `Both ${first} and ${second} say what to render here.`
  throw source.error('INVALID_FIELD', places.get(names[0]!)!, problem, 'Remove one of them.')
}

function assertRenderable(
  { source, wording }: ErrorContext,
  { node, level, facts, groups, body }: FoundStory,
): void {
  const matrix = facts.places.get('matrix')
  if (matrix && body && !level.wired && !readsArgs(source, body)) {
    const problem = 'Args do not reach this story, so every cell of its matrix would be the same.'
    throw source.error('INVALID_FIELD', matrix, problem, wording.useArgs)
  }
  // A play function can mount a component itself.
  const mayRender = ({ places, unknownFields }: Facts) =>
    unknownFields ?? [...CONTENT_FIELDS, 'component', 'play'].some((name) => places.has(name))
  if (body || mayRender(facts) || groups.some(({ facts }) => mayRender(facts))) return
  throw source.error(
    'NOTHING_TO_RENDER',
    tagNameRange(node.element),
    'This story has no body, and there is no component to render in its place.',
    wording.giveContent,
  )
}
