import type { Node } from '@babel/types'
import type { AttributeNode, DirectiveNode, ElementNode } from '@vue/compiler-core'
import type { LiteralStyle } from '../../contract/literal-code'
import { rangeOfNode } from '../js/parse-script'
import { parseSfc, rangeOf } from '../sfc/parse-sfc'
import type { StaticEvaluator } from '../js/static-value'
import { ATTRIBUTE, boundExpression, elementsIn, tagNameRange } from '../sfc/template'
import { readBody } from '../model/body'
import { readFields } from '../model/fields'
import { findWiredElement } from '../model/wiring'
import type { Wording } from '../model/wording'
import { indentAt, startOfGap, startsLine } from '../text/indentation'
import { SourceText } from '../text/source-text'
import { escapeAttribute, writtenOffsets } from './attribute-text'
import type { AuthorStyle, Quote } from './author-style'
import { copyWith, type CodeText } from './code-text'
import { ValueEditor } from './edit-value'
import { edited, insertion, replacement, type Edit } from '../text/edits'
import { valueCode } from './print-value'

export type Prop = AttributeNode | DirectiveNode

/** What the rest of the file tells about a story's tag. */
export interface TagContext {
  path: string
  wording: Wording
  evaluator: StaticEvaluator
  style: AuthorStyle
  /** The indentation of the line that the tag starts on. */
  margin: string
  /** The line end of that line. */
  newline: string
  /** The name of the story's component. */
  component?: string
}

const CLOSE = '</template>'

/**
 * The text of one `<Story>`, with the line ends that it has on disk, and what Vue reads in it. An edit gives a new
 * `StoryTag`, so that each edit is planned on the result of the last, and without parsing the whole file again.
 */
export class StoryTag {
  readonly source: SourceText
  readonly element: ElementNode
  readonly wired
  private readonly fields
  private readonly open: string

  constructor(
    readonly text: string,
    readonly context: TagContext,
  ) {
    this.open = `<template>\n${context.margin}`
    const source = (this.source = new SourceText(context.path, this.open + text + CLOSE))
    const { descriptor, error } = parseSfc(source)
    if (error) throw error
    this.element = elementsIn(descriptor.template!.ast!.children)[0]!
    this.fields = readFields({ source, wording: context.wording }, 'Story', this.element)
    const body = readBody(source, this.element)
    this.wired = body && findWiredElement(source, body, context.component)
  }

  /** The prop that sets one of these fields. `undefined` stands for `:meta` and `v-bind`. */
  field(...names: (string | undefined)[]): Prop | undefined {
    const field = this.fields.find(({ name }) => names.includes(name))
    return this.element.props.find((prop) => rangeOf(prop).start === field?.at.start)
  }

  expressionOf(prop: Prop): Node {
    return boundExpression(this.source, prop as DirectiveNode)!.node
  }

  /** Replaces the JavaScript of a bound prop. */
  editCode(prop: Prop, rewrite: (editor: ValueEditor, expression: Node) => string): StoryTag {
    const { text } = this.source
    const { start, end } = rangeOf(prop)
    const { rawName } = prop as DirectiveNode
    const { decoded, range, node } = boundExpression(this.source, prop as DirectiveNode)!
    const written = (prop as DirectiveNode).exp ? this.source.slice(range) : decoded!
    const ownQuote = text[end - 1] === '"' || text[end - 1] === "'" ? (text[end - 1] as Quote) : undefined
    const quote = ownQuote ?? this.context.style.attributeQuote

    // Vue's nodes count from one character before the expression.
    const offsetOf = writtenOffsets(written)
    const expression: CodeText = {
      code: ` ${decoded ?? written}`,
      margin: indentAt(text, start),
      copy: (start, end) => written.slice(offsetOf(start - 1), offsetOf(end - 1)),
      escape: (code) => this.withLineEnds(escapeAttribute(code, quote)),
    }
    const editor = new ValueEditor(expression, this.codeStyle(quote), this.context.evaluator)
    const whole = { start: 1, end: expression.code.length }
    const code = copyWith(expression, whole, rangeOfNode(node), rewrite(editor, node))
    // `:args` and `:args=base` have no quotes yet.
    const edit = ownQuote
      ? replacement(range, code)
      : replacement({ start, end }, `${rawName}=${quote}${code}${quote}`)
    return this.with(edit)
  }

  /** `name="text"`, in the quotes of the prop that it replaces. */
  textProp(name: string, text: string, replaced?: Prop): string {
    const last = replaced && this.source.text[rangeOf(replaced).end - 1]
    const preferred = last === '"' || last === "'" ? last : this.context.style.attributeQuote
    const other = otherQuote(preferred)
    const quote = text.includes(preferred) && !text.includes(other) ? other : preferred
    return `${name}=${quote}${escapeAttribute(text, quote)}${quote}`
  }

  /** `:name="value"`, for a line with the indentation `margin`. */
  boundProp(name: string, value: unknown, margin: string): string {
    const { bind, attributeQuote: quote } = this.context.style
    const code = escapeAttribute(valueCode(value, this.codeStyle(quote), margin), quote)
    return `${bind}${name}=${quote}${this.withLineEnds(code)}${quote}`
  }

  /** Adds a prop after an element's others, on a line of its own if they have theirs. A `v-slot` stays last. */
  addProp(element: ElementNode, write: (margin: string) => string): StoryTag {
    const { text } = this.source
    const previous = element.props.findLast((prop) => prop.type === ATTRIBUTE || prop.name !== 'slot')
    const { start, end } = previous ? rangeOf(previous) : tagNameRange(element)
    const model = previous ?? element.props[0]
    const hasOwnLine = model && startsLine(text, rangeOf(model).start)
    const margin = indentAt(text, hasOwnLine ? rangeOf(model).start : start)
    return this.with(insertion(end, (hasOwnLine ? this.context.newline + margin : ' ') + write(margin)))
  }

  replaceProp(prop: Prop, write: (margin: string) => string): StoryTag {
    const range = rangeOf(prop)
    return this.with(replacement(range, write(indentAt(this.source.text, range.start))))
  }

  removeProp(prop: Prop): StoryTag {
    const { start, end } = rangeOf(prop)
    return this.with(replacement({ start: startOfGap(this.source.text, start), end }))
  }

  private with(edit: Edit): StoryTag {
    const text = edited(this.source.text, [edit])
    return new StoryTag(text.slice(this.open.length, -CLOSE.length), this.context)
  }

  /** Strings take the quote that the attribute around them does not use. */
  private codeStyle(attributeQuote: Quote): LiteralStyle {
    return { ...this.context.style, quote: otherQuote(attributeQuote) }
  }

  private withLineEnds(text: string): string {
    return text.replace(/\r\n?|\n/g, this.context.newline)
  }
}

const otherQuote = (quote: Quote): Quote => (quote === '"' ? "'" : '"')
