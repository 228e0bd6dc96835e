import type { Node } from '@babel/types'
import { walk } from 'vue/compiler-sfc'
import type { Code, Term, ValueRead } from '../../contract/usage-plan'
import { rangeOfNode } from '../sfc/parse-script'
import type { Range } from '../text/source-text'
import { literalOf, operatorOf, type Operation } from './operations'
import type { CodeEdit } from './spans'

const COMPARES = /^([=!]==?|[<>]=?)$/
const place: Term['place'] = { in: 'setup' }

/**
 * Plans the choices in setup code that an arg may decide, so that `args.size ?? 1` can print as `1`.
 * `reads` has the nodes that read an arg. `copy` gives the code of a range, with these edits before its own.
 */
export function foldsIn(
  root: Node,
  text: string,
  reads: Map<Node, ValueRead>,
  copy: (range: Range, edits: CodeEdit[]) => Code,
): CodeEdit[] {
  /** A node's place with its one pair of parentheses. Nothing if it has more, or a comment inside them. */
  function outerOf(node: Node): Range | undefined {
    if (!node.extra?.parenthesized) return rangeOfNode(node)
    const start = node.extra.parenStart as number
    const close = /^\s*\)/.exec(text.slice(node.end!))
    if (close && /^\(\s*$/.test(text.slice(start, node.start!)))
      return { start, end: node.end! + close[0].length }
  }

  /** The operation of a choice, a comparison or a `!` that starts from an arg. */
  function operationOf(node: Node): Operation | undefined {
    const operation = operatorOf(node)
    const { op, value, operands = [] } = operation ?? {}
    const fits =
      op === 'binary' ? COMPARES.test(`${value}`) : op === 'unary' ? value === '!' : op !== 'template'
    if (!fits || !operands[0] || !operands.every(outerOf)) return
    const isDecided = reads.has(operands[0]) || !!operationOf(operands[0])
    return isDecided ? operation : undefined
  }

  function termOf(node: Node, startsBody: boolean, isCompared = false): Term {
    const literal = isCompared && node.type !== 'UnaryExpression' ? literalOf(node) : undefined
    const { operands, ...operation } = reads.has(node)
      ? { op: 'read' as const, read: reads.get(node), operands: undefined }
      : (operationOf(node) ?? literal ?? { op: 'effect' as const, operands: undefined })
    const children = operands?.map((it): CodeEdit => {
      // An object at the start of an arrow function's body would read as a block.
      const isWrapped = !!it.extra?.parenthesized || (startsBody && text[it.start!] === '{')
      const term = termOf(it, startsBody, operation.op === 'binary')
      return { ...outerOf(it)!, code: [{ ...term, isWrapped: isWrapped || undefined }] }
    })
    return { ...operation, place, code: copy(rangeOfNode(node), children ?? editsIn(node)) }
  }

  function editsIn(outer: Node): CodeEdit[] {
    const edits: CodeEdit[] = []
    const [statements, bodies] = [new Set<number>(), new Set<number>()]
    walk(outer, {
      enter(this: { skip(): void }, node: Node, parent: Node | null) {
        if (node.type === 'ExpressionStatement') statements.add(node.start!)
        if (node.type === 'ArrowFunctionExpression') bodies.add(node.body.start!)
        const isTest = parent?.type === 'IfStatement' && parent.test === node && reads.has(node)
        const isChoice = node.type === 'ConditionalExpression' || node.type === 'LogicalExpression'
        // With another first token, a statement could continue the line above it.
        if (!isTest && !(isChoice && !statements.has(node.start!) && operationOf(node))) return
        this.skip()
        const term = termOf(node, bodies.has(node.start!))
        edits.push({ ...rangeOfNode(node), code: [isTest ? negated(negated(term)) : term] })
      },
    })
    return edits
  }

  return reads.size > 0 ? editsIn(root) : []
}

/** Two of these print a known value as `true` or `false`, and any other as it is. TypeScript rejects `if (undefined)`. */
const negated = (term: Term): Term => ({ op: 'unary', value: '!', place, code: [term] })
