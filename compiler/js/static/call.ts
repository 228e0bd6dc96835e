import type { Function as FunctionNode, Node } from '@babel/types'
import { ownFunction } from '../own-function'
import { isFunction, withoutCasts } from '../parse-script'
import type { Scripts } from '../scripts'
import { nodesIn } from '../search'
import { bindPatterns } from './patterns'
import {
  combine,
  computedBy,
  NO_LOCALS,
  UNKNOWN,
  type Evaluation,
  type LazyValue,
  type StaticLocals,
  type StaticValue,
} from './values'

/** A function that a built-in method calls back. Its result is evaluated when it is asked for. */
export type Callback = (...parameters: LazyValue[]) => LazyValue

/** The global functions that convert one value. */
export const CONVERSIONS = new Map<string, (value: StaticValue) => StaticValue>([
  ['String', (value) => combine([value], ([it]) => String(it))],
  ['Number', (value) => combine([value], ([it]) => Number(it))],
  ['isNaN', (value) => combine([value], ([it]) => Number.isNaN(Number(it)))],
  ['Boolean', (value) => (value === UNKNOWN ? value : !!value)],
])

/** One call of a built-in function, with the ways to read its arguments. */
export class StaticCall {
  constructor(
    readonly evaluation: Evaluation,
    private readonly scripts: Scripts,
    readonly node: Node & { arguments: Node[] },
    private readonly locals: StaticLocals,
  ) {}

  get values(): StaticValue[] {
    return this.node.arguments.map((node) => this.evaluation.evaluate(node, this.locals))
  }

  /** A value as an item of a list that this call makes. */
  item(value: StaticValue): LazyValue {
    return computedBy(this.node, value)
  }

  /** The name of the global that an expression is. */
  globalIn(node: Node): string | undefined {
    const isFree = node.type === 'Identifier' && !this.locals.has(node.name) && !this.scripts.binds(node.name)
    return isFree ? node.name : undefined
  }

  /** The argument at `index`, if it is a regular expression whose matches cannot depend on an earlier use. */
  regExpAt(index: number): RegExp | undefined {
    const given = this.argumentAt(index)
    const isName = given?.type === 'Identifier' && !this.locals.has(given.name)
    const node = isName ? this.scripts.declarations.get(given.name)?.constantValue : given
    if (node?.type !== 'RegExpLiteral' || node.flags.includes('y')) return
    try {
      return new RegExp(node.pattern, node.flags)
    } catch {
      // Babel does not check a pattern. The builder will report it.
      return undefined
    }
  }

  /** The argument at `index`, if it is a function that only works out a result. */
  callbackAt(index: number): Callback | undefined {
    const { evaluation } = this
    const given = this.argumentAt(index)
    if (!given || (given.type === 'Identifier' && this.locals.has(given.name))) return
    const convert = CONVERSIONS.get(this.globalIn(given) ?? '')
    if (convert) return (first) => ({ ...this.item(UNKNOWN), computed: () => convert(evaluation.of(first)) })

    const found = ownFunction(this.scripts, given)
    const steps = found && constantsAndResultOf(found.node)
    if (!steps) return
    const { params, start, end } = found.node
    const outer = found.units.length > 0 ? NO_LOCALS : this.locals
    return (...parameters) => {
      if (!evaluation.afford(end! - start! + outer.size)) return this.item(UNKNOWN)
      const missing = (): StaticValue => undefined
      const values = params.map((_, at) => (parameters[at] ? () => evaluation.of(parameters[at]!) : missing))
      const locals: StaticLocals = bindPatterns(
        evaluation,
        outer,
        [...params, ...steps.constants.map(({ id }) => id)],
        [...values, ...steps.constants.map((it) => () => evaluation.evaluate(it.init!, locals))],
      )
      return { node: steps.result, locals, home: evaluation }
    }
  }

  private argumentAt(index: number): Node | undefined {
    const node = this.node.arguments[index]
    return node && withoutCasts(node)
  }
}

/** The parts of a function that declares some constants at most, returns a value, and assigns to nothing. */
function constantsAndResultOf(node: FunctionNode) {
  const { async, generator, body } = node
  if (async || generator || assigns(node)) return
  if (body.type !== 'BlockStatement') return { constants: [], result: body }
  const last = body.body.at(-1)
  const before = body.body.slice(0, -1)
  if (last?.type !== 'ReturnStatement' || !last.argument) return
  if (!before.every((it) => it.type === 'VariableDeclaration') || before.some(({ kind }) => kind !== 'const'))
    return
  return { constants: before.flatMap(({ declarations }) => declarations), result: last.argument }
}

const assigns = (root: FunctionNode): boolean =>
  nodesIn(root, (it) => it !== root && isFunction(it)).some(
    (it) => /^(Assignment|Update)Expression$/.test(it.type) || Object(it).operator === 'delete',
  )
