import type { ElementNode, TemplateChildNode } from '@vue/compiler-core'
import type { AttributePlan, Code, MarkupPlan, TagPlan } from '../../contract/usage-plan'
import { rangeOf } from '../sfc/parse-sfc'
import type { Range } from '../text/source-text'
import {
  ATTRIBUTE,
  directive,
  ELEMENT,
  INTERPOLATION,
  isBlank,
  namesBoundBy,
  NATIVE_TAG,
  tagNameRange,
  tagsOf,
  templateExpression,
} from '../sfc/template'
import { bindingForDirective, bindingsForTag } from '../sfc/template-names'
import { takesSlots, type WiredElement } from '../stories/wiring'
import { planAttribute, type AttributeEdits } from './attributes'
import { ExpressionReader } from './expressions'
import { styleNeeds } from './selector-parts'
import type { Planner } from './planner'
import type { AliasLookup } from './aliases'
import { indentAt, trimmed, type CodeEdit, type Reindent } from './spans'
import { baseIndent, mayVanish, rangeAsText, verbatimIn } from './white-space'

export interface MarkupRequest {
  nodes: TemplateChildNode[]
  /** Everything between the start tag and the end tag around the nodes. */
  range: Range
  aliasOf: AliasLookup
  wired?: WiredElement
  /** The `<slot>`s that an arg can fill, with their names. */
  slots?: Map<ElementNode, string>
}

/**
 * Plans the content of Usage's `<template>`: spans of the file, with holes where args are read.
 * `<p>Hi {{ args.name }}</p>` becomes the span `<p>Hi `, a hole for `args.name`, and the span `</p>`.
 */
export function planMarkup(planner: Planner, request: MarkupRequest): MarkupPlan {
  const first = new MarkupPlanner(planner, request, false)
  const markup = first.plan()
  const { readsAllArgs, assigned, mutates } = first.reader
  // Markup that passes `args` on as one object and also changes args needs one ref for them all: plan again.
  if (!readsAllArgs || (assigned.size === 0 && !mutates)) return markup
  return { ...new MarkupPlanner(planner, request, true).plan(), assigned: ['args'] }
}

class MarkupPlanner {
  readonly reader: ExpressionReader
  private readonly locals = new Set<string>()
  private readonly range: Range
  private readonly reindent: Reindent

  constructor(
    private readonly planner: Planner,
    private readonly request: MarkupRequest,
    keepsArgsWhole: boolean,
  ) {
    const { source, indent } = planner
    this.reader = new ExpressionReader(planner, request.aliasOf, keepsArgsWhole)
    this.range = trimmed(source, request.range)
    const verbatim = verbatimIn(source, request.nodes)
    this.reindent = { strip: baseIndent(source, this.range, verbatim), add: indent, verbatim }
  }

  plan(): MarkupPlan {
    const { graph, indent } = this.planner
    const { nodes } = this.request
    const code = [indent, ...this.code(this.range, this.editsIn(nodes, [], []))]
    const { names, assigned, mutates } = this.reader
    const named = [...names].map((name) => graph.named(name))
    return {
      code,
      needs: [...new Set([...named, ...styleNeeds(this.planner, nodes)])],
      locals: this.locals.size > 0 ? [...this.locals] : undefined,
      assigned: assigned.size > 0 ? [...assigned] : undefined,
      mutates: mutates || undefined,
    }
  }

  private code(range: Range, edits: CodeEdit[]): Code {
    return this.planner.spans.code(range, edits, this.reindent)
  }

  private editsIn(nodes: TemplateChildNode[], parents: ElementNode[], locals: string[]): CodeEdit[] {
    const { source } = this.planner
    return nodes.flatMap((node): CodeEdit[] => {
      if (node.type === ELEMENT) return this.elementEdits(node, parents, locals)
      if (node.type !== INTERPOLATION) return []
      const expression = templateExpression(source, node.content)
      const uses = this.reader.usesIn(expression, 'mustache', locals)
      // Vue reads the content of these as raw text, so an arg cannot be written there as markup.
      const isRaw = /^(textarea|title)$/.test(parents.at(-1)?.tag ?? '')
      if (!uses[0]?.isWhole || isRaw) return this.reader.edits(expression, uses, 'mustache')
      const hole = { text: uses[0].read, mayVanish: mayVanish(node, parents) || undefined }
      return [{ ...rangeAsText(source, node, parents), code: [hole] }]
    })
  }

  private elementEdits(element: ElementNode, parents: ElementNode[], outer: string[]): CodeEdit[] {
    const { source } = this.planner
    const inLoop = [...outer, ...namesBoundBy(directive(element, 'for'))]
    const inSlot = [...inLoop, ...namesBoundBy(directive(element, 'slot'))]
    for (const name of inSlot) this.locals.add(name)
    const component = this.noteNames(element)
    const read = element.props.map((it) =>
      planAttribute(source, this.reader, element, it, { outer, inLoop, inSlot }),
    )
    const inner = this.editsIn(element.children, [...parents, element], inSlot)
    const edits = [...read.flatMap(({ edits }) => edits), ...inner]

    const slot = this.request.slots?.get(element)
    if (slot !== undefined) {
      const range = rangeAsText(source, element, parents)
      return [{ ...range, code: [{ slot, code: this.code(range, edits) }] }]
    }
    const wired = this.request.wired?.element === element ? this.request.wired : undefined
    if (!wired && !read.some(({ read, spread }) => read ?? spread)) return edits

    const { open, close } = tagsOf(source, element)
    const tag = { ...this.tagOf(element, read, open, wired), component }
    if (!wired) return [{ ...open, code: [tag] }, ...inner]
    tag.wired = {
      children: this.code({ start: open.end, end: close.start }, inner),
      hasContent: !element.children.every(isBlank) || undefined,
      takesSlots: takesSlots(element) || undefined,
    }
    return [{ ...rangeOf(element), code: [tag] }]
  }

  /** Notes the script names that an element's tag, directives and `ref` may use. Returns the tag's own. */
  private noteNames({ tag, tagType, props }: ElementNode): string | undefined {
    const { names } = this.reader
    for (const prop of props) {
      if (prop.type !== ATTRIBUTE) {
        const name = bindingForDirective(prop.name)
        if (this.planner.scripts.binds(name)) names.add(name)
      } else if (prop.name === 'ref' && prop.value) names.add(prop.value.content)
      else if (prop.name === 'is' && prop.value?.content.startsWith('vue:')) tag = prop.value.content.slice(4)
    }
    if (tagType === NATIVE_TAG) return ''
    const spellings = bindingsForTag(tag)
    const binding = spellings.find((name) => this.planner.scripts.binds(name))
    // A new declaration must not take a name that Vue would try first.
    for (const name of spellings.slice(0, binding ? spellings.indexOf(binding) + 1 : 3)) names.add(name)
    return tag.includes('.') ? undefined : binding
  }

  private tagOf(element: ElementNode, read: AttributeEdits[], open: Range, wired?: WiredElement): TagPlan {
    const { source, indent } = this.planner
    const reindented = (space: string) =>
      space.replace(RegExp(`\n[ \t]{0,${this.reindent.strip}}`, 'g'), `\n${indent}`)
    let next = tagNameRange(element).end
    const attributes = element.props.map((prop, index): AttributePlan => {
      const { edits, ...attribute } = read[index]!
      const range = rangeOf(prop)
      const gap = reindented(source.text.slice(next, range.start)) || ' '
      next = range.end
      if (wired?.literalProps.includes(prop)) {
        const name = prop.type === ATTRIBUTE ? prop.name : prop.arg!.loc.source
        return { gap, key: attribute.key, name }
      }
      const isDecidedByValue = attribute.read ?? attribute.spread
      return { gap, ...attribute, code: isDecidedByValue ? undefined : this.code(range, edits) }
    })
    if (wired) {
      // Later attributes win. So args go after the literal props, and before any `v-bind="object"`.
      const at = attributes.findLastIndex(({ name, read }) => name && !read) + 1
      const afterConditions = element.props.findIndex(
        (it) => it.type === ATTRIBUTE || !/^(if|else|else-if)$/.test(it.name),
      )
      const gap = attributes.at(-1)?.gap ?? ' '
      // The element's own class and style are merged over those of the args.
      const merged = attributes.findIndex(({ key }) => key === 'class' || key === 'style')
      const place = at || (afterConditions < 0 ? attributes.length : afterConditions)
      attributes.splice(merged < 0 ? place : Math.min(merged, place), 0, { gap, spread: 'wired' })
    }
    return {
      tag: element.tag,
      indent: reindented(`\n${indentAt(source, open.start)}`).slice(1),
      attributes,
      end: reindented(source.text.slice(next, open.end)),
    }
  }
}
