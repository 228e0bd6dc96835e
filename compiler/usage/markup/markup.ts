import type { ElementNode, TemplateChildNode } from '@vue/compiler-core'
import type { Branch, Code, MarkupPlan } from '../../../contract/usage-plan'
import type { Markup } from '../../model/example'
import { filledSlots, takesSlots } from '../../model/wiring'
import { rangeOf } from '../../sfc/parse-sfc'
import {
  ATTRIBUTE,
  COMPONENT_TAG,
  directive,
  directivesOf,
  ELEMENT,
  INTERPOLATION,
  isBlank,
  namesBoundBy,
  NATIVE_TAG,
  tagsOf,
  templateExpression,
} from '../../sfc/template'
import { bindingForDirective, bindingsForTag } from '../../sfc/template-names'
import { indentAt } from '../../text/indentation'
import type { Range } from '../../text/source-text'
import type { Planner } from '../planner'
import { reindented, trimmed, type CodeEdit, type Reindent } from '../spans'
import { noteStoryClasses, classesAndIdOf, styleNeeds } from '../styles/selector-parts'
import { planAttribute, type AttributeEdits } from './attributes'
import { planSiblings, type SiblingSource } from './branches'
import { ExpressionReader } from './expressions'
import { planTag } from './tag-plan'
import { planTerm } from './terms'
import { baseIndent, mayVanish, rangeAsText, verbatimIn, wouldKeepLineBreak } from './white-space'

/** What the names of some markup find in the script. */
export interface MarkupScope {
  nodeOf(name: string): number
  /** Whether a tag or a directive finds this name. */
  binds(name: string): boolean
}

const scopeOfFile = ({ graph, scripts }: Planner): MarkupScope => ({
  nodeOf: (name) => graph.named(name),
  binds: (name) => scripts.binds(name),
})

/**
 * Plans the content of Usage's `<template>`: spans of the file, with holes where args are read.
 * `<p>Hi {{ args.name }}</p>` becomes the span `<p>Hi `, a hole for `args.name`, and the span `</p>`.
 */
export function planMarkup(planner: Planner, markup: Markup, scope = scopeOfFile(planner)): MarkupPlan {
  const first = new MarkupPlanner(planner, markup, scope, false)
  const plan = first.plan()
  const { readsAllArgs, assigned, mutates } = first.reader
  // Markup that passes `args` on as one object and also changes args needs one ref for them all: plan again.
  if (!readsAllArgs || (assigned.size === 0 && !mutates)) return plan
  const second = new MarkupPlanner(planner, markup, scope, true)
  const whole = { ...second.plan(), assigned: ['args'] }
  const { argsRead } = second.reader
  return argsRead.has(undefined) ? whole : { ...whole, argsRead: [...argsRead] as string[] }
}

class MarkupPlanner {
  readonly reader: ExpressionReader
  private readonly locals = new Set<string>()
  private readonly range: Range
  private readonly reindent: Reindent

  constructor(
    private readonly planner: Planner,
    private readonly markup: Markup,
    private readonly scope: MarkupScope,
    keepsArgsWhole: boolean,
  ) {
    const { source, indent } = planner
    this.range = trimmed(source, markup.range)
    const verbatim = verbatimIn(source, markup.nodes)
    this.reindent = { strip: baseIndent(source, this.range, verbatim), add: indent, verbatim }
    this.reader = new ExpressionReader(planner, markup.aliasOf, scope.nodeOf, keepsArgsWhole, this.reindent)
  }

  plan(): MarkupPlan {
    const { nodes } = this.markup
    const [code, needs] = this.withNeeds(() => this.code(this.range, this.editsIn(nodes, [], [])))
    const { assigned, mutates } = this.reader
    const classes = noteStoryClasses(this.planner, nodes)
    return {
      code: [this.planner.indent, ...code],
      needs,
      locals: this.locals.size > 0 ? [...this.locals] : undefined,
      assigned: assigned.size > 0 ? [...assigned] : undefined,
      mutates: mutates || undefined,
      classes: classes.length > 0 ? classes : undefined,
    }
  }

  /** Plans a part of the markup, and returns the nodes that it needs apart from those of the rest. */
  private withNeeds<Plan>(plan: () => Plan): [Plan, number[]] {
    const { reader } = this
    const outer = reader.needs
    const own = (reader.needs = new Set<number>())
    const planned = plan()
    reader.needs = outer
    return [planned, [...own]]
  }

  private code(range: Range, edits: CodeEdit[] = []): Code {
    return this.planner.spans.code(range, edits, this.reindent)
  }

  private editsIn(nodes: TemplateChildNode[], parents: ElementNode[], locals: string[]): CodeEdit[] {
    const from = this.siblingSource(parents, locals)
    if (!nodes.some((node) => node.type === ELEMENT && from.isDecidable(node)))
      return nodes.flatMap((node) => this.nodeEdits(node, parents, locals))
    const range = parents[0] ? this.contentOf(parents.at(-1)!) : this.range
    return [{ ...range, code: [planSiblings(from, nodes, parents, range)] }]
  }

  private contentOf(element: ElementNode): Range {
    const { open, close } = tagsOf(this.planner.source, element)
    return { start: open.end, end: close.start }
  }

  private siblingSource(parents: ElementNode[], locals: string[]): SiblingSource {
    const { source } = this.planner
    return {
      source,
      isDecidable: (element) =>
        directivesOf(element).some(({ name, exp, forParseResult }) => {
          const value = /^(if|else-if|for)$/.test(name) && (forParseResult?.source ?? exp)
          return value && this.reader.readsArgs(templateExpression(source, value), locals)
        }),
      branchOf: (element) => this.branchOf(element, parents, locals),
      codeOf: (node, range) => this.code(range, this.nodeEdits(node, parents, locals, range)),
      copy: (range) => this.code(range),
      spaceIn: (range) => reindented(source.slice(range), this.reindent),
    }
  }

  /** `place` is the range to replace if the node becomes text. By default that takes white space along. */
  private nodeEdits(
    node: TemplateChildNode,
    parents: ElementNode[],
    locals: string[],
    place?: Range,
  ): CodeEdit[] {
    const { source } = this.planner
    if (node.type === ELEMENT) return this.elementEdits(node, parents, locals, place)
    if (node.type !== INTERPOLATION) return []
    const expression = templateExpression(source, node.content)
    const found = this.reader.read(expression, 'mustache', locals)
    const term = planTerm(this.reader, found)
    if (!term) this.reader.noteNames(found)
    // Vue reads the content of these as raw text, so an arg cannot be written there as markup.
    const isRaw = /^(textarea|title)$/.test(parents.at(-1)?.tag ?? '')
    const text = found.uses[0]?.isWhole
      ? found.uses[0].read
      : term && !/^(code|effect)$/.test(term.op) && term
    if (!text || isRaw || wouldKeepLineBreak(node, parents.at(-1)?.children ?? this.markup.nodes))
      return term ? [{ ...expression.range, code: [term] }] : found.text.edits()
    const hole = { text, mayVanish: mayVanish(node, parents) || undefined }
    return [{ ...(place ?? rangeAsText(source, node, parents)), code: [hole] }]
  }

  /** Plans an element's attributes, and notes what it needs. `locals` are the names that its content sees. */
  private readElement(element: ElementNode, parents: ElementNode[], outer: string[]) {
    const inLoop = [...outer, ...namesBoundBy(directive(element, 'for'))]
    const inSlot = [...inLoop, ...namesBoundBy(directive(element, 'slot'))]
    for (const name of inSlot) this.locals.add(name)
    const component = this.noteNames(element)
    const attributes = element.props.map((prop): AttributeEdits => {
      const planned = planAttribute(this.planner, this.reader, element, prop, { outer, inLoop, inSlot })
      if (planned.key !== 'class' || !planned.term) return planned
      return { ...planned, classes: classesAndIdOf(this.planner.source, { ...element, props: [prop] }).own }
    })
    const staticClasses = classesAndIdOf(this.planner.source, {
      ...element,
      props: element.props.filter(({ type }) => type === ATTRIBUTE),
    }).own
    const later = attributes
      .flatMap(({ classes = [] }) => classes)
      .filter((it) => !staticClasses.includes(it))
    for (const node of styleNeeds(this.planner, element, later)) this.reader.needs.add(node)

    const wired = this.markup.wired?.element === element ? this.markup.wired : undefined
    const isRoot = !!this.markup.roots?.includes(element)
    const tagWith = (inner: CodeEdit[]) => {
      const tag = { ...planTag(this.planner, this.reindent, element, attributes, wired), component }
      if (isRoot) tag.isRoot = true
      if (isRoot && !attributes.some(({ spread }) => spread))
        tag.attributes.push({ gap: tag.attributes.at(-1)?.gap ?? ' ', spread: { path: ['inherited'] } })
      if (tag.attributes.some(({ spread }) => spread)) tag.slots = filledSlots(element)
      if (parents.some(({ tagType }) => tagType === COMPONENT_TAG)) tag.isNested = true
      if (wired) {
        tag.wired = {
          children: this.code(this.contentOf(element), inner),
          hasContent: !element.children.every(isBlank) || undefined,
          takesSlots: takesSlots(element) || undefined,
        }
      }
      return tag
    }
    return { attributes, locals: inSlot, isWired: !!wired, isRoot, tagWith }
  }

  private elementEdits(
    element: ElementNode,
    parents: ElementNode[],
    outer: string[],
    place?: Range,
  ): CodeEdit[] {
    const { source } = this.planner
    const { attributes, locals, isWired, isRoot, tagWith } = this.readElement(element, parents, outer)
    const inner = this.editsIn(element.children, [...parents, element], locals)
    const edits = [...attributes.flatMap(({ edits }) => edits), ...inner]
    if (isWired) return [{ ...rangeOf(element), code: [tagWith(inner)] }]

    const isDecided = isRoot || attributes.some(({ read, term, spread }) => read ?? term ?? spread)
    const own = isDecided ? [{ ...tagsOf(source, element).open, code: [tagWith(inner)] }, ...inner] : edits
    const slot = this.markup.slots?.get(element)
    if (slot === undefined) return own
    const range = place ?? rangeAsText(source, element, parents)
    return [{ ...range, code: [{ slot, code: this.code(range, own) }] }]
  }

  private branchOf(element: ElementNode, parents: ElementNode[], outer: string[]): Omit<Branch, 'lead'> {
    const { source } = this.planner
    const [branch, needs] = this.withNeeds(() => {
      const { attributes, locals, isWired, tagWith } = this.readElement(element, parents, outer)
      const list = attributes.find((it) => it.list)?.list
      const [inside, content, { end }] = [[...parents, element], this.contentOf(element), rangeOf(element)]
      if (element.tag !== 'template' || directive(element, 'for', 'slot')) {
        const inner = this.editsIn(element.children, inside, locals)
        return { tag: tagWith(inner), list, rest: isWired ? [] : this.code({ ...content, end }, inner) }
      }
      const siblings = planSiblings(this.siblingSource(inside, locals), element.children, inside, content)
      const isVerbatim = this.reindent.verbatim.some((it) => it.start < content.end && it.end > content.start)
      const indentOf = (offset: number) => indentAt(source.text, offset).length
      const strip = isVerbatim
        ? 0
        : indentOf(trimmed(source, content).start) - indentOf(rangeOf(element).start)
      const group = { content: siblings, strip: Math.max(strip, 0) }
      return { tag: tagWith([]), rest: this.code({ start: content.end, end }), group }
    })
    return { ...branch, needs }
  }

  /** Notes the script names that an element's tag, directives and `ref` may use. Returns the tag's own. */
  private noteNames({ tag, tagType, props }: ElementNode): string | undefined {
    const { reader } = this
    for (const prop of props) {
      if (prop.type !== ATTRIBUTE) {
        const name = bindingForDirective(prop.name)
        if (this.scope.binds(name)) reader.needName(name)
      } else if (prop.name === 'ref' && prop.value) reader.needName(prop.value.content)
      else if (prop.name === 'is' && prop.value?.content.startsWith('vue:')) tag = prop.value.content.slice(4)
    }
    if (tagType === NATIVE_TAG) return ''
    const spellings = bindingsForTag(tag)
    const binding = spellings.find((name) => this.scope.binds(name))
    // A new declaration must not take a name that Vue would try first.
    for (const name of spellings.slice(0, binding ? spellings.indexOf(binding) + 1 : 3)) reader.needName(name)
    return tag.includes('.') ? undefined : binding
  }
}
