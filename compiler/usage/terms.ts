import type { Node } from '@babel/types'
import { walk } from 'vue/compiler-sfc'
import type { Term } from '../../contract/usage-plan'
import { isFunction, someNode } from '../sfc/parse-script'
import type { Range } from '../text/source-text'
import { placeInText, type ExpressionReader, type ReadExpression } from './expressions'
import type { Graph } from './graph'
import {
  hasEffect,
  listOf,
  literalOf,
  memberOf,
  operatorOf,
  startsOfChain,
  type Operation,
} from './operations'
import type { CodeEdit } from './spans'

/** Expressions that need no parentheses wherever they stand. */
const ATOMS = /^(Identifier|\w+Literal|(Optional)?(Member|Call)Expression|(Array|Object)Expression)$/

const isInside = (inner: Range, outer: Range) => inner.start >= outer.start && inner.end <= outer.end

/**
 * Plans an expression as a tree that the runtime can fold. `args.big ? large : 1` becomes a `?:` of a read, of code
 * that needs `large`, and of a literal. Returns nothing if no value could make the expression simpler.
 */
export function planTerm(
  graph: Graph,
  reader: ExpressionReader,
  { expression, site, uses, mentions }: ReadExpression,
  attribute?: string,
): Term | undefined {
  if (uses.length === 0 || site === 'model' || site === 'argument' || reader.keepsArgsWhole) return
  const text = reader.textOf(expression)
  const reads = new Map(
    uses.filter((it) => !it.isAssigned).map(({ deepest }) => [deepest.node, deepest.read]),
  )
  const mayStartBlock = site === 'handler' || someNode(expression.node, isFunction)
  const isHandler = (node: Node) => site === 'handler' && node === expression.node

  function foldableOf(node: Node, parent?: Node, list?: 'class' | 'style'): Operation | undefined {
    if (reads.has(node)) return { op: 'read', read: reads.get(node) }
    if (!uses.some((use) => isInside(placeInText(use.node), placeInText(node)))) return
    if ('arguments' in node && isHandler(node) && reads.has(node.callee) && !node.arguments.some(hasEffect))
      return { op: 'call', read: reads.get(node.callee) }
    const start = startsOfChain(node).find((it) => reads.has(it))
    return start
      ? { op: '?.', read: reads.get(start) }
      : ((list && listOf(node, list)) ?? operatorOf(node, parent))
  }

  /** The outermost foldable nodes inside a node, each with its parent. A read of a whole arg stays a plain hole. */
  function foldablesIn(root: Node): [node: Node, parent: Node][] {
    const found: [Node, Node][] = []
    walk(root, {
      enter(this: { skip(): void }, node: Node, parent: Node | null) {
        const operation = parent && foldableOf(node, parent)
        if (!operation) return
        this.skip()
        if (operation.op !== 'read' || operation.read!.keys) found.push([node, parent])
      },
    })
    return found
  }

  /** A node's place with the parentheses around it, which go when it folds to a single value. */
  function withParentheses(node: Node): Range {
    const own = placeInText(node)
    const open = /(?<![\w$])\(\s*$/.exec(text.slice(0, own.start))
    const close = /^\s*\)(?![\w$])/.exec(text.slice(own.end))
    const isWrapped = node.extra?.parenthesized && node.type !== 'SequenceExpression' && open && close
    return isWrapped ? { start: open.index, end: own.end + close[0].length } : own
  }

  function plan(node: Node, parent?: Node, list?: 'class' | 'style'): CodeEdit & { code: [Term] } {
    const { operands, ...operation } = foldableOf(node, parent, list) ??
      literalOf(node) ??
      memberOf(node) ?? { op: hasEffect(node) && !isFunction(node) ? 'effect' : 'code' }
    const holdsList = (at: number) =>
      operation.op === list || (operation.op === '?:' ? at > 0 : operation.op === '&&' && at === 1)
    const children = operands
      ? operands.map((it, at) => plan(it, node, holdsList(at) ? list : undefined))
      : operation.op === 'read'
        ? []
        : foldablesIn(node).map((it) => plan(...it))
    // The printer writes the `${` and `}` of a template's operand, unless the operand becomes text.
    if (node.type === 'TemplateLiteral' && operands) {
      children.forEach((child, at) => {
        child.start = placeInText(node.quasis[at]!).end
        child.end = placeInText(node.quasis[at + 1]!).start
      })
    }

    const [own, outer] = [placeInText(node), withParentheses(node)]
    const isOwn = (it: { node: Node }) =>
      isInside(placeInText(it.node), own) && !children.some((child) => isInside(placeInText(it.node), child))
    const needs = mentions.filter(isOwn).map(({ name }) => graph.named(name))
    // Without the code around it, an object could read as a block, or its brace could end the interpolation.
    const hasBareBrace =
      (parent?.type === 'ConditionalExpression' || parent?.type === 'LogicalExpression') &&
      ((mayStartBlock && text[own.start] === '{') || (site === 'mustache' && text[own.end - 1] === '}'))
    const holes = reader.holes(expression, uses.filter(isOwn), site)
    const term: Term = {
      ...operation,
      code: reader.code(expression, site, own, [...children, ...holes]),
      place: reader.placeOf(expression, site, { node, parent }, outer),
      needs: needs.length > 0 ? needs : undefined,
      isWrapped: outer.start < own.start || hasBareBrace || undefined,
      isAtom: (ATOMS.test(node.type) && !hasBareBrace) || undefined,
      isHandler: isHandler(node) || undefined,
    }
    return { ...outer, code: [term] }
  }

  const { node } = expression
  const list = attribute === 'class' || attribute === 'style' ? attribute : undefined
  if (node.type === 'SequenceExpression' || (isHandler(node) && reads.has(node))) return
  return foldableOf(node, undefined, list) || foldablesIn(node)[0]
    ? plan(node, undefined, list).code[0]
    : undefined
}
