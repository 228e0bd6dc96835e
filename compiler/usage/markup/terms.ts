// Plans code as trees that the runtime can fold. `args.big ? large : 1` becomes a `?:` of a read, of code that needs
// `large`, and of a literal.
import type { Node } from '@babel/types'
import { walk } from 'vue/compiler-sfc'
import type { Term, ValueRead } from '../../../contract/usage-plan'
import { delimitersOf } from '../../../contract/vue-options'
import { isFunction } from '../../js/parse-script'
import { callsOrAssigns } from '../../js/search'
import { projectVueOptions } from '../../sfc/vue-options'
import type { Range } from '../../text/source-text'
import type { CodeEdit } from '../spans'
import type { AliasUse } from './alias-uses'
import type { ExpressionText } from './expression-text'
import type { ExpressionReader, ReadExpression } from './expressions'
import {
  classOrStyleOperation,
  literalOperation,
  enumMemberOperation,
  operatorOf,
  startsOfChain,
  type Operation,
} from './operations'

type List = 'class' | 'style'

/** Expressions that need no parentheses wherever they stand. */
const ATOMS = /^(Identifier|\w+Literal|(Optional)?(Member|Call)Expression|(Array|Object)Expression)$/

const holds = (outer: Node, inner: Node) => inner.start! >= outer.start! && inner.end! <= outer.end!

/** The term of a whole expression in markup. Returns nothing if no value could make the expression simpler. */
export function planTerm(
  reader: ExpressionReader,
  { text, uses, mentions }: ReadExpression,
  attribute?: string,
): Term | undefined {
  const {
    site,
    expression: { node },
  } = text
  if (uses.length === 0 || site === 'model' || site === 'argument' || reader.keepsArgsWhole) return
  const needs = mentions.map(({ name, node }) => ({ node, id: () => reader.nodeOf(name) }))
  const terms = new TermPlanner(
    text,
    uses.map(({ deepest }) => deepest),
    needs,
  )
  const list = attribute === 'class' || attribute === 'style' ? attribute : undefined
  const operation = terms.foldableOf(node, undefined, list)
  if (node.type === 'SequenceExpression' || (site === 'handler' && operation?.op === 'read')) return
  return operation || terms.inside(node)[0] ? terms.plan(node, undefined, list).code[0] : undefined
}

/** The terms in the code of a setup, as edits of its text. */
export function termsInSetup(text: ExpressionText, uses: AliasUse[]): CodeEdit[] {
  if (uses.length === 0) return []
  const [terms, { node }] = [new TermPlanner(text, uses), text.expression]
  return terms.foldableOf(node)?.operands ? [terms.plan(node)] : terms.inside(node)
}

class TermPlanner {
  private readonly reads: Map<Node, ValueRead>
  /** The offsets at which a statement starts, and those at which the body of an arrow function does. */
  private readonly statements = new Set<number>()
  private readonly bodies = new Set<number>()

  constructor(
    private readonly text: ExpressionText,
    private readonly uses: AliasUse[],
    /** The names that are needed only where their part of the expression is printed. */
    private readonly needs: { node: Node; id(): number }[] = [],
  ) {
    const { node, range } = text.expression
    this.reads = new Map(uses.filter((it) => !it.isAssigned).map(({ node, read }) => [node, read]))
    // What a method returns may become the body of an arrow function.
    if (text.site === 'setup' && isFunction(node)) this.bodies.add(range.start)
    walk(node, {
      enter: (it: Node) => {
        if (it.type === 'ExpressionStatement' && text.site === 'setup') this.statements.add(it.start!)
        if (it.type === 'ArrowFunctionExpression') this.bodies.add(it.body.start!)
      },
    })
  }

  foldableOf(node: Node, parent?: Node, list?: List): Operation | undefined {
    const { reads } = this
    if (reads.has(node)) return { op: 'read', read: reads.get(node) }
    if (!this.uses.some((use) => holds(node, use.node))) return
    if (
      'arguments' in node &&
      this.isHandler(node) &&
      reads.has(node.callee) &&
      !node.arguments.some(callsOrAssigns)
    )
      return { op: 'call', read: reads.get(node.callee) }
    const start = startsOfChain(node).find((it) => reads.has(it))
    return start
      ? { op: '?.', read: reads.get(start) }
      : ((list && classOrStyleOperation(node, list)) ?? operatorOf(node, parent))
  }

  /** The outermost terms inside a node. A read of a whole arg stays a plain hole. */
  inside(root: Node): CodeEdit[] {
    const found: CodeEdit[] = []
    const visit = (node: Node, parent: Node) => {
      // With another first token, a statement could continue the line above it.
      const operation = !startsAtOneOf(node, this.statements) && this.foldableOf(node, parent)
      const isTest = parent.type === 'IfStatement' && parent.test === node && this.text.site === 'setup'
      if (operation && (isTest || operation.op !== 'read' || operation.read!.keys)) {
        const { code, ...range } = this.plan(node, parent)
        found.push({ ...range, code: isTest ? [negated(negated(code[0]))] : code })
      }
      return !!operation
    }
    walk(root, {
      enter(this: { skip(): void }, node: Node, parent: Node | null) {
        if (parent && visit(node, parent)) this.skip()
      },
    })
    return found
  }

  /** `isAtBlock` says that the choice around the node stands where a `{` would start a block. */
  plan(node: Node, parent?: Node, list?: List, isAtBlock = false): CodeEdit & { code: [Term] } {
    const { text, site } = this.text
    const isChoice = parent?.type === 'ConditionalExpression' || parent?.type === 'LogicalExpression'
    // A script keeps what a choice gives as its author wrote it, with its quotes and parentheses.
    const isAsWritten = site === 'setup' && isChoice
    const { operands, ...operation } = this.foldableOf(node, parent, list) ??
      (isAsWritten ? undefined : literalOperation(node)) ??
      enumMemberOperation(node) ?? { op: callsOrAssigns(node) && !isFunction(node) ? 'effect' : 'code' }
    const holdsList = (at: number) =>
      operation.op === list || (operation.op === '?:' ? at > 0 : operation.op === '&&' && at === 1)
    const mayStartBlock = isAtBlock || site === 'handler' || startsAtOneOf(node, this.bodies)
    const children = operands
      ? operands.map((it, at) => this.plan(it, node, holdsList(at) ? list : undefined, mayStartBlock))
      : operation.op === 'read'
        ? []
        : this.inside(node)
    // The printer writes the `${` and `}` of a template's operand, unless the operand becomes text.
    if (node.type === 'TemplateLiteral' && operands) {
      children.forEach((child, at) => {
        child.start = this.text.rangeOf(node.quasis[at]!).end
        child.end = this.text.rangeOf(node.quasis[at + 1]!).start
      })
    }

    const [own, outer] = [this.text.rangeOf(node), this.withParentheses(node)]
    const isInChild = ({ start, end }: Range) => children.some((it) => it.start <= start && end <= it.end)
    const needs = this.needs.filter((it) => holds(node, it.node) && !isInChild(this.text.rangeOf(it.node)))
    // Without the code around it, an object could read as a block, or its brace could end the interpolation.
    const hasBareBrace =
      isChoice &&
      ((mayStartBlock && text[own.start] === '{') ||
        (site === 'mustache' && text[own.end - 1] === delimitersOf(projectVueOptions())[1][0]))
    const term: Term = {
      ...operation,
      code: this.text.code(children, own),
      place: this.text.placeOf({ node, parent }, outer),
      needs: needs.length > 0 ? needs.map(({ id }) => id()) : undefined,
      isWrapped: outer.start < own.start || hasBareBrace || undefined,
      isAtom: (ATOMS.test(node.type) && !hasBareBrace && !isAsWritten) || undefined,
      isHandler: this.isHandler(node) || undefined,
    }
    return { ...outer, code: [term] }
  }

  private isHandler(node: Node): boolean {
    return this.text.site === 'handler' && node === this.text.expression.node
  }

  /** A node's place with the parentheses around it, which go when it folds to a single value. */
  private withParentheses(node: Node): Range {
    const own = this.text.rangeOf(node)
    if (!node.extra?.parenthesized || node.type === 'SequenceExpression') return own
    const open = /(?<![\w$])\(\s*$/.exec(this.text.text.slice(0, own.start))
    const close = /^\s*\)(?![\w$])/.exec(this.text.text.slice(own.end))
    return open && close ? { start: open.index, end: own.end + close[0].length } : own
  }
}

const startsAtOneOf = ({ start, extra }: Node, offsets: Set<number>) =>
  offsets.has(start!) || offsets.has(extra?.parenStart as number)

/** Two of these print a known value as `true` or `false`, and any other as it is. TypeScript rejects `if (undefined)`. */
const negated = (term: Term): Term => ({ op: 'unary', value: '!', place: term.place, code: [term] })
