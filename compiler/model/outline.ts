import type { DirectiveNode, ElementNode, TemplateChildNode } from '@vue/compiler-core'
import type { StoryData } from '../../contract/story-data'
import { MAX_NESTING } from '../../contract/limits'
import { PACKAGE, TAGS, type Tag } from '../../contract/public-names'
import type { Scripts } from '../js/scripts'
import { rangeOf } from '../sfc/parse-sfc'
import { suggest } from '../text/suggest'
import { readBody, readRenderTemplate, type Body } from './body'
import { readFields, type Field } from './fields'
import type { ErrorContext } from './wording'
import {
  COMMENT,
  COMPONENT_TAG,
  directive,
  ELEMENT,
  elementsIn,
  isBlank,
  pascalize,
  slotOfTemplate,
  staticArgument,
  tagNameRange,
} from '../sfc/template'

interface TagNode {
  element: ElementNode
  /** The weakest first. A wrapper or a `<template #default>` has none. */
  fields: Field[]
  /** The comment right above the element. */
  description?: string
}

export interface StoryNode extends TagNode {
  kind: 'Story'
  loop?: DirectiveNode
  body?: Body
  /** The id's part after `--`, where the format does not make it from the story's name. */
  idPart?: string
  /** Whether the story has a play function that its fields do not show. */
  hasPlay?: boolean
  /** The SFC in the story's fence, and the names that it takes from its page. */
  fence?: { scripts: Scripts; borrowed: string[] }
  /** The code to show for a story whose body is not markup. Only the build asks for it. */
  ownCode?(exportName: string): Pick<StoryData, 'fence' | 'pageNames' | 'excerpt'>
}

/** `<Stories>`, a `<Chapter>`, the `<template #default>` of either, or the user's own markup around stories. */
export interface GroupNode extends TagNode {
  kind: 'Stories' | 'Chapter' | 'default' | 'wrapper'
  children: OutlineNode[]
}

export interface RenderNode {
  kind: 'render'
  element: ElementNode
  body: Body
}

/** Markup that stands beside stories. It is rendered with each story of its group. */
export interface MarkupNode {
  kind: 'markup' | 'comment'
  node: TemplateChildNode
}

export type OutlineNode = StoryNode | GroupNode | RenderNode | MarkupNode

/** Tells whether an element is `<Stories>`, `<Chapter>` or `<Story>`, under whatever name it was imported. */
export function tagOf({ tag, tagType }: ElementNode, scripts: Scripts): Tag | undefined {
  if (tagType !== COMPONENT_TAG) return
  const name = scripts.exportOf(pascalize(tag), PACKAGE)
  return TAGS.find((known) => known === name)
}

type OutlineContext = ErrorContext & { scripts: Scripts }

/** Throws if one of our tags stands inside a body. `what` names that body in the message. */
export function assertHoldsNoTag(
  { source, scripts, wording }: OutlineContext,
  element: ElementNode,
  what: string,
): void {
  const inner = elementsIn(element.children).find((child) => tagOf(child, scripts))
  if (!inner) return
  const fix = `${wording.moveTagOut} If this is a component of your own, import it.`
  throw source.error('MISPLACED_TAG', tagNameRange(inner), `<${inner.tag}> cannot stand inside ${what}.`, fix)
}

/** Finds the tags in a template and checks where they stand. */
export class Outliner {
  /** The elements that are one of our tags, or have one somewhere inside. */
  private readonly holders = new Set<TemplateChildNode>()

  constructor(private readonly context: OutlineContext) {}

  outline(roots: TemplateChildNode[]): OutlineNode[] {
    for (const element of elementsIn(roots).reverse()) {
      if (tagOf(element, this.context.scripts) || element.children.some((child) => this.holders.has(child)))
        this.holders.add(element)
    }
    const nodes = this.read(roots, undefined, 0)
    const root = nodes.find(({ kind }) => kind === 'Stories')
    const outsider = root && nodes.find((node) => node !== root && 'element' in node)
    if (outsider && 'element' in outsider) {
      throw this.misplaced(
        outsider.element,
        'A file has one <Stories>, around all of its stories.',
        'Move this inside.',
      )
    }
    return nodes
  }

  private read(
    nodes: TemplateChildNode[],
    parent: GroupNode['kind'] | undefined,
    depth: number,
  ): OutlineNode[] {
    let description: string | undefined
    return nodes.flatMap((node): OutlineNode[] => {
      if (node.type === COMMENT) {
        description = this.descriptionIn(node, description)
        return [{ kind: 'comment', node }]
      }
      if (isBlank(node)) return []
      const above = description
      description = undefined
      if (node.type !== ELEMENT) return [{ kind: 'markup', node }]
      const slot = slotOfTemplate(node)
      if (slot && parent !== 'wrapper') return [this.readSlot(node, slot, parent, depth)]
      return [this.holders.has(node) ? this.readHolder(node, above, parent, depth) : { kind: 'markup', node }]
    })
  }

  /** A comment describes what follows it unless a blank line parts them. A comment for a tool, such as ESLint, is skipped. */
  private descriptionIn(
    comment: TemplateChildNode & { content: string },
    earlier?: string,
  ): string | undefined {
    const gap = /\s*/y
    gap.lastIndex = rangeOf(comment).end
    if (gap.exec(this.context.source.text)![0].split('\n').length > 2) return undefined
    if (/^\s*(eslint-|prettier-|@vue-)/.test(comment.content)) return earlier
    return [earlier, dedent(comment.content)].filter(Boolean).join('\n') || undefined
  }

  private readSlot(
    element: ElementNode,
    slot: DirectiveNode,
    parent: string | undefined,
    depth: number,
  ): OutlineNode {
    const name = slot.arg ? (staticArgument(slot) ?? slot.arg.loc.source) : 'default'
    if (parent === 'default') parent = undefined
    if (!parent || (name !== 'render' && (name !== 'default' || slot.exp))) {
      const problem = parent
        ? `<${parent}> has no slot "${name}" of this form.`
        : 'This slot belongs to no tag.'
      const fix =
        parent && name !== 'default' ? suggest(name, ['render']) : 'Use <template #render> inside <Stories>.'
      throw this.context.source.error('UNKNOWN_SLOT', rangeOf(slot), problem, fix)
    }
    this.assertUnconditional(element, 'if', 'else-if', 'else', 'for')
    if (name === 'default')
      return { kind: 'default', element, fields: [], children: this.read(element.children, 'default', depth) }
    assertHoldsNoTag(this.context, element, '#render')
    return { kind: 'render', element, body: readRenderTemplate(this.context.source, element, slot) }
  }

  private readHolder(
    element: ElementNode,
    description: string | undefined,
    parent: string | undefined,
    depth: number,
  ) {
    const kind = tagOf(element, this.context.scripts) ?? 'wrapper'
    this.assertUnconditional(element, 'if', 'else-if', 'else', kind === 'Story' ? 'show' : 'for')
    if (kind === 'Story') {
      assertHoldsNoTag(this.context, element, 'a story')
      const body = readBody(this.context.source, element)
      const fields = readFields(this.context, kind, element)
      return { kind, element, fields, description, body, loop: directive(element, 'for') } satisfies StoryNode
    }
    if (kind === 'Stories' && parent) {
      throw this.misplaced(
        element,
        '<Stories> must be the root of the template.',
        'Move the other markup inside it.',
      )
    }
    if (kind !== 'Stories' && ++depth > MAX_NESTING) {
      const problem = `Chapters and wrappers nest deeper than the limit of ${MAX_NESTING} here.`
      throw this.context.source.error(
        'LIMIT_EXCEEDED',
        tagNameRange(element),
        problem,
        'Move wrappers into a component.',
      )
    }
    const children = this.read(element.children, kind, depth)
    const fields = kind === 'wrapper' ? [] : readFields(this.context, kind, element)
    return { kind, element, fields, description, children } satisfies GroupNode
  }

  private assertUnconditional(element: ElementNode, ...directives: string[]): void {
    const condition = directive(element, ...directives)
    if (!condition) return
    throw this.context.source.error(
      'CONDITIONAL_STORY',
      rangeOf(condition),
      `Which stories there are must be known without running the file, so v-${condition.name} cannot stand here.`,
      condition.name === 'for'
        ? 'Put the v-for on the <Story>, or inside it.'
        : `Put it inside the story. To hide a story, give it :tags="['!dev']".`,
    )
  }

  private misplaced(element: ElementNode, problem: string, fix: string) {
    return this.context.source.error('MISPLACED_TAG', tagNameRange(element), problem, fix)
  }
}

/** Text without the indentation that its lines after the first share. */
export function dedent(text: string): string {
  const [first = '', ...rest] = text.split('\n')
  const indent = rest.reduce(
    (least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least),
    Infinity,
  )
  return [first, ...rest.map((line) => line.slice(indent))].join('\n').trim()
}
