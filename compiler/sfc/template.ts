import type { Node } from '@babel/types'
import type {
  DirectiveNode,
  ElementNode,
  ExpressionNode,
  SimpleExpressionNode,
  TemplateChildNode,
} from '@vue/compiler-core'
import { ElementTypes, NodeTypes } from '@vue/compiler-dom'
import { camelize, capitalize } from '@vue/shared'
import { rangeOfNode } from '../js/parse-script'
import { referencesIn, type Reference } from '../js/references'
import { rangeOf } from './parse-sfc'
import { namesInPattern } from '../js/top-level'
import type { Range, SourceText } from '../text/source-text'

export const { ELEMENT, TEXT, COMMENT, INTERPOLATION, ATTRIBUTE, DIRECTIVE } = NodeTypes
export const { ELEMENT: NATIVE_TAG, COMPONENT: COMPONENT_TAG } = ElementTypes

export const pascalize = (name: string): string => capitalize(camelize(name))

/** JavaScript in a script or in the template. */
export interface Expression {
  node: Node
  range: Range
  /** The code, where entities or a shorthand make it differ from the text in `range`. */
  decoded?: string
  /** The place in the source of a node inside it. */
  rangeOf(node: Node): Range
}

export const scriptExpression = (node: Node): Expression => ({
  node,
  range: rangeOfNode(node),
  rangeOf: rangeOfNode,
})

export function templateExpression(source: SourceText, expression: ExpressionNode): Expression {
  const { content, ast } = expression as SimpleExpressionNode
  const range = rangeOf(expression)
  const decoded = source.slice(range) === content ? undefined : content
  // Vue parses an expression with one character before it, and does not parse a lone name.
  const node = ast || loneName(content)
  // A handler with a semicolon is parsed as a program, which also covers the spaces that Vue puts around it.
  if (node.type === 'Program') Object.assign(node, { start: 1, end: 1 + content.length })
  const inside = ({ start, end }: Node) => ({ start: range.start + start! - 1, end: range.start + end! - 1 })
  return { node, range, decoded, rangeOf: decoded === undefined ? inside : () => range }
}

/** The code of a node inside an expression, as JavaScript reads it. */
export const codeIn = (source: SourceText, { decoded, rangeOf }: Expression, part: Node): string =>
  decoded?.slice(part.start! - 1, part.end! - 1) ?? source.slice(rangeOf(part))

function loneName(name: string): Node {
  const place = { start: 1, end: 1 + name.length }
  if (name === 'true' || name === 'false') return { type: 'BooleanLiteral', value: name === 'true', ...place }
  return name === 'null' ? { type: 'NullLiteral', ...place } : { type: 'Identifier', name, ...place }
}

/** The value of a `v-bind`, which the shorthand `:name` takes from its name. */
export function boundExpression(source: SourceText, { exp, arg }: DirectiveNode): Expression | undefined {
  if (exp) return templateExpression(source, exp)
  const name = staticArgument({ arg })
  if (!name || !arg) return
  const range = rangeOf(arg)
  return { node: loneName(camelize(name)), range, decoded: camelize(name), rangeOf: () => range }
}

export function staticArgument({ arg }: Pick<DirectiveNode, 'arg'>): string | undefined {
  const argument = arg as SimpleExpressionNode | undefined
  return argument?.isStatic ? argument.content : undefined
}

export const directivesOf = ({ props }: ElementNode) => props.filter((prop) => prop.type === DIRECTIVE)

export const directive = (element: ElementNode, ...names: string[]) =>
  directivesOf(element).find(({ name }) => names.includes(name))

/** The `v-slot` of a `<template #name>`. */
export const slotOfTemplate = (node: TemplateChildNode) =>
  node.type === ELEMENT && node.tag === 'template' ? directive(node, 'slot') : undefined

/** The parameters of a `v-slot`, or one alias of a `v-for`. */
export function patternsOf(expression: ExpressionNode | undefined): Node[] {
  const { content = '', ast } = (expression ?? {}) as Partial<SimpleExpressionNode>
  if (ast && ast.type === 'ArrowFunctionExpression') return ast.params
  return content.trim() ? [loneName(content)] : []
}

export function aliasesOf({ forParseResult: parts }: DirectiveNode): ExpressionNode[] {
  return [parts?.value, parts?.key, parts?.index].filter((alias) => alias !== undefined)
}

/** The names that a `v-slot` or a `v-for` binds. */
export function namesBoundBy(binder: DirectiveNode | undefined): string[] {
  if (!binder) return []
  const patterns = (binder.name === 'for' ? aliasesOf(binder) : [binder.exp]).flatMap(patternsOf)
  return patterns.flatMap(namesInPattern)
}

/** Whether a node is only there for the reader: a comment or white space. */
export const isBlank = (node: TemplateChildNode) =>
  node.type === COMMENT || (node.type === TEXT && !/[^\t\n\f\r ]/.test(node.content))

/** The ranges of an element's tags. One that closes itself has an empty end tag. */
export function tagsOf({ text }: SourceText, element: ElementNode): { open: Range; close: Range } {
  const { start, end } = rangeOf(element)
  const lastProp = element.props.at(-1)
  const openEnd = text.indexOf('>', lastProp ? rangeOf(lastProp).end : start) + 1
  const closeStart = openEnd >= end ? end : text.lastIndexOf('</', end - 1)
  return { open: { start, end: openEnd }, close: { start: closeStart, end } }
}

/** The range of an element's `<Name`. */
export function tagNameRange(element: ElementNode): Range {
  const { start } = rangeOf(element)
  return { start, end: start + 1 + element.tag.length }
}

export interface TemplateReference extends Reference {
  range: Range
  expression: Expression
  /** The directive whose expression holds the name. Unset in an interpolation. */
  directive?: DirectiveNode
  /** The names that `v-for`s and `v-slot`s bind at this place. */
  bound: string[]
}

/** The names that markup reads and does not bind itself. `visits` picks the elements to look into. */
export function templateReferences(
  source: SourceText,
  nodes: readonly TemplateChildNode[],
  visits: (element: ElementNode) => boolean = () => true,
): TemplateReference[] {
  const found: TemplateReference[] = []

  function read(expression: Expression | undefined, bound: string[], directive?: DirectiveNode): void {
    if (!expression) return
    for (const reference of referencesIn(expression.node)) {
      if (bound.includes(reference.name)) continue
      found.push({ ...reference, range: expression.rangeOf(reference.node), expression, directive, bound })
    }
  }
  const parsed = (expression?: ExpressionNode) => expression && templateExpression(source, expression)

  function visit(node: TemplateChildNode, outer: string[]): void {
    if (node.type === INTERPOLATION) read(parsed(node.content), outer)
    if (node.type !== ELEMENT || !visits(node)) return
    const inLoop = [...outer, ...namesBoundBy(directive(node, 'for'))]
    const inSlot = [...inLoop, ...namesBoundBy(directive(node, 'slot'))]
    for (const prop of directivesOf(node)) {
      if (prop.arg && staticArgument(prop) === undefined) read(parsed(prop.arg), inLoop, prop)
      if (prop.name === 'for') read(parsed(prop.forParseResult?.source), outer, prop)
      else if (prop.name === 'bind') read(boundExpression(source, prop), inLoop, prop)
      else
        read(
          parsed(prop.exp),
          prop.name === 'slot' ? inSlot : prop.name.endsWith('if') ? outer : inLoop,
          prop,
        )
    }
    for (const child of node.children) visit(child, inSlot)
  }

  for (const node of nodes) visit(node, [])
  return found
}

/** Every element in some markup, in the order of the file. */
export function elementsIn(nodes: readonly TemplateChildNode[], found: ElementNode[] = []): ElementNode[] {
  for (const node of nodes) {
    if (node.type !== ELEMENT) continue
    found.push(node)
    elementsIn(node.children, found)
  }
  return found
}
