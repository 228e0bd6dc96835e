import type { Node } from '@babel/types'
import { isAssetAddress } from '../../../contract/assets'
import type { LevelPlan, ArgCode } from '../../../contract/usage-plan'
import { changedConstants, effectsIn } from '../../js/changes'
import { macroNamed } from '../../js/macros'
import { mentionsIn } from '../../js/mentions'
import { isCallOfName, isFunction, keyOf, withoutCasts } from '../../js/parse-script'
import { referencesIn, type Reference } from '../../js/references'
import { someOutsideFunctions } from '../../js/search'
import { spyBodyOf, spyEdits, storybookExport } from '../../js/spies'
import { isJsx } from '../../js/vnodes'
import { vueFunction } from '../../js/vue-api'
import type { Field } from '../../model/fields'
import { scriptExpression, type Expression } from '../../sfc/template'
import { indentAt } from '../../text/indentation'
import type { Planner } from '../planner'
import type { CodeEdit } from '../spans'

/** A node, and the expression that knows its place in the file. */
interface PlacedNode {
  node: Node
  within: Expression
}

/** An object's members in order. `undefined` stands for a spread or a computed key that we cannot read. */
type Members = ([string, PlacedNode] | undefined)[]

/** The members after the last unknown one, which could override any before it. */
const certainMembers = (members: Members) =>
  new Map(members.slice(members.lastIndexOf(undefined) + 1) as [string, PlacedNode][])

const MAX_DEPTH = 16

/** The runtime can always print such a literal from its value, so the plan need not carry its code. */
const isAlwaysPrinted = (node: Node) =>
  node.type === 'StringLiteral'
    ? !isAssetAddress(node.value)
    : /^(Numeric|Boolean|Null)Literal$/.test(node.type)

/**
 * In `args`, a function's parameters get their types from the component. A constant gives them none, so they are
 * marked as `any`: `v => v.length` becomes `(v: any) => v.length`.
 */
function parameterTypes(node: Node | null, within: Expression, text: string): CodeEdit[] {
  const inside = (nodes: (Node | null)[]) => nodes.flatMap((it) => parameterTypes(it, within, text))
  if (node?.type === 'ArrayExpression') return inside(node.elements)
  if (node?.type === 'ObjectExpression') return inside(node.properties)
  if (node?.type === 'ObjectProperty') return inside([node.value])
  if (!node || !isFunction(node)) return []
  return node.params.flatMap((parameter): CodeEdit[] => {
    if (parameter.type === 'AssignmentPattern' || Reflect.get(parameter, 'typeAnnotation')) return []
    const { start, end } = within.rangeOf(parameter)
    const type = parameter.type === 'RestElement' ? ': any[]' : ': any'
    const isBare = /^\s*=>/.test(text.slice(end, within.rangeOf(node.body).start))
    const typed = { start: end, end, code: [isBare ? `${type})` : type] }
    return isBare ? [{ start, end: start, code: ['('] }, typed] : [typed]
  })
}

/**
 * Finds the code that each arg was written with: for a call, and for values that have no literal, such as functions.
 * `:args="{ format(n) { … } }"` gives `function (n) { … }` for `format`.
 */
export class ArgCodeFinder {
  private changed?: Map<string, unknown>
  private readonly planned = new Map<Node, ArgCode | null>()
  private readonly constants = new Map<string, Members>()

  constructor(
    private readonly planner: Planner,
    private readonly module?: {
      /** Whether Usage can have a name of the file. */
      isPrintable(name: string): boolean
      planSlot(value: Node): ArgCode['slot']
    },
  ) {}

  /** `locals` are the names of a `v-for` around the fields. */
  of(fields: Pick<Field, 'name' | 'value'>[], locals: string[] = []): Pick<LevelPlan, 'args' | 'isOpen'> {
    const members = (value: PlacedNode) => this.membersIn(value, locals, 0)
    const all = fields.flatMap(({ name, value }): Members => {
      const placed = { node: value.node, within: value }
      return name ? [[name, placed]] : members(placed)
    })
    const named = (field: string) => all.flatMap((it) => (!it ? [it] : it[0] === field ? members(it[1]) : []))
    const firstCell = named('matrix').map((axis): Members[number] => {
      const list = axis && withoutCasts(axis[1].node)
      const first = list?.type === 'ArrayExpression' ? list.elements[0] : undefined
      return axis && first && first.type !== 'SpreadElement'
        ? [axis[0], { ...axis[1], node: first }]
        : undefined
    })
    const written = [...named('args'), ...firstCell]
    // A literal is listed too, so that it hides the code which an outer level has for that arg.
    const args = [...certainMembers(written)].map(
      ([name, value]) => [name, isAlwaysPrinted(value.node) ? null : this.codeOf(value, locals)] as const,
    )
    return {
      args: args.length > 0 ? Object.fromEntries(args) : undefined,
      isOpen: written.includes(undefined) || undefined,
    }
  }

  private membersIn({ node: expression, within }: PlacedNode, locals: string[], depth: number): Members {
    const { scripts } = this.planner
    const node = withoutCasts(expression)
    const inner = (node: Node) => this.membersIn({ node, within }, locals, depth)
    if (node.type === 'Identifier' && !locals.includes(node.name)) {
      const value = scripts.declarations.get(node.name)?.constantValue
      if (!value || depth > MAX_DEPTH || (this.changed ??= changedConstants(scripts)).has(node.name))
        return [undefined]
      if (!this.constants.has(node.name)) {
        const members = this.membersIn({ node: value, within: scriptExpression(value) }, [], depth + 1)
        const unknown = members.includes(undefined) ? [undefined] : []
        this.constants.set(node.name, [...unknown, ...certainMembers(members)])
      }
      return this.constants.get(node.name)!
    }
    if (isCallOfName(node) && macroNamed(scripts, node.callee.name)) return inner(node.arguments[0]!)
    if (node.type !== 'ObjectExpression') return [undefined]
    return node.properties.flatMap((member): Members => {
      if (member.type === 'SpreadElement') return inner(member.argument)
      const key = keyOf(member)
      const value = member.type === 'ObjectProperty' ? member.value : member
      return [key === undefined ? undefined : [key, { node: value, within }]]
    })
  }

  private codeOf(placed: PlacedNode, locals: string[]): ArgCode | null {
    if (!this.planned.has(placed.node)) this.planned.set(placed.node, this.plan(placed, locals))
    return this.planned.get(placed.node)!
  }

  private plan({ node, within }: PlacedNode, locals: string[]): ArgCode | null {
    const { source, spans, graph, scripts } = this.planner
    // Usage shows `fn(body)` as `body`, and nothing else that comes from Storybook.
    const body = spyBodyOf(scripts, node)
    if (body) return this.plan({ node: body, within }, locals)
    const references = referencesIn(node, scripts.hasJsx)
    const spies = within.decoded === undefined ? spyEdits(scripts, references) : []
    const isCut = ({ start }: Node) => spies.some((it) => it.start <= start! && start! < it.end)
    const names = mentionsIn(node, scripts.hasJsx).flatMap((it) => (isCut(it.node) ? [] : it.name))
    const isOnlySpy = spies.some(({ start, end }) => start === node.start && end === node.end)
    if (isOnlySpy || names.some((name) => locals.includes(name) || storybookExport(scripts, name)))
      return null
    const isMade = this.isMadeByCall(node)
    // A story, or a constant that one has changed, would give another value in Usage.
    if (
      !isFunction(node) &&
      this.module &&
      names.some((it) => scripts.binds(it) && !this.module!.isPrintable(it))
    )
      return null
    if (node.type === 'ObjectMethod' && (node.kind !== 'method' || node.computed)) return null

    // A method becomes a function: all that follows its name stays.
    const isMethod = node.type === 'ObjectMethod'
    const keyword = isMethod ? [`${node.async ? 'async ' : ''}function${node.generator ? '*' : ''} `] : []
    const part = { ...node, start: isMethod ? node.key.end : node.start } as Node
    const range = within.rangeOf(part)
    const text = within.decoded?.slice(part.start! - 1, part.end! - 1) ?? source.slice(range)
    const reindent = {
      strip: indentAt(source.text, range.start).length,
      add: '',
      verbatim: /`|\\\n/.test(text) ? [range] : [],
    }
    const types = scripts.isTyped ? parameterTypes(node, within, source.text) : []
    const edits = [
      ...types,
      ...spies.map((it) => ({ ...within.rangeOf(it as unknown as Node), code: [it.text] })),
    ]
    const id = graph.add()
    graph.linkToNames(id, names)
    return {
      if: id,
      code: [...keyword, ...(within.decoded === undefined ? spans.code(range, edits, reindent) : [text])],
      isKept: (isMade && spies.length === 0 && this.isRepeatable(node, references)) || undefined,
      slot: this.module?.planSlot(node),
    }
  }

  /** What Vue's functions make is printed by what it holds, so they do not count. */
  private isMadeByCall(node: Node): boolean {
    const isCall = (it: Node) =>
      /^(Call|New|TaggedTemplate)Expression$/.test(it.type) &&
      !vueFunction(this.planner.scripts.vueCall(it)).effect
    return someOutsideFunctions(node, isCall) && !isJsx(withoutCasts(node))
  }

  /** Whether some code would make the same value again: it counts on no variable of the file, and changes nothing there. */
  private isRepeatable(node: Node, references: Reference[]): boolean {
    const { scripts } = this.planner
    const isVariable = (name: string) => /^(let|var)$/.test(scripts.declarations.get(name)?.keyword ?? '')
    return (
      ![...scripts.namesBehind(references)].some(isVariable) &&
      effectsIn(scripts).ofExpression(node, references, 'visible')?.changes.size === 0
    )
  }
}
