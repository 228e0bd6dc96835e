import type { Node } from '@babel/types'
import type { LevelPlan, Optional } from '../../contract/usage-plan'
import { isAssetAddress } from '../../contract/asset-address'
import { changedConstants } from '../sfc/changes'
import { macroNamed } from '../sfc/macros'
import { isCallOfName, isFunction, keyOf, withoutCasts } from '../sfc/parse-script'
import type { Level } from '../stories/story-tree'
import { namesBoundBy, scriptExpression, type Expression } from '../sfc/template'
import { mentionsIn } from './mentions'
import { isTyped, type Planner } from './planner'
import { indentAt, type CodeEdit } from './spans'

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
 * Finds the code that each arg was written with, for values that cannot be printed: functions, instances, assets.
 * `:args="{ format(n) { … } }"` gives `function (n) { … }` for `format`.
 */
export class ArgCodeFinder {
  private readonly changed: Set<string>
  private readonly planned = new Map<Node, Optional | null>()
  private readonly constants = new Map<string, Members>()

  constructor(private readonly planner: Planner) {
    this.changed = new Set(changedConstants(planner.scripts).keys())
  }

  of({ fields, node }: Level): Pick<LevelPlan, 'args' | 'isOpen'> {
    const locals = node?.kind === 'Story' ? namesBoundBy(node.loop) : []
    const members = (value: PlacedNode) => this.membersOf(value, locals, 0)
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
    const args = [...certainMembers(written)]
      .filter(([, { node }]) => !isAlwaysPrinted(node))
      .map(([name, value]) => [name, this.codeOf(value, locals)] as const)
    return {
      args: args.length > 0 ? Object.fromEntries(args) : undefined,
      isOpen: written.includes(undefined) || undefined,
    }
  }

  private membersOf({ node: expression, within }: PlacedNode, locals: string[], depth: number): Members {
    const { scripts } = this.planner
    const node = withoutCasts(expression)
    const inner = (node: Node) => this.membersOf({ node, within }, locals, depth)
    if (node.type === 'Identifier' && !locals.includes(node.name) && !this.changed.has(node.name)) {
      const value = scripts.declarations.get(node.name)?.constantValue
      if (!value || depth > MAX_DEPTH) return [undefined]
      if (!this.constants.has(node.name)) {
        const members = this.membersOf({ node: value, within: scriptExpression(value) }, [], depth + 1)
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

  private codeOf(placed: PlacedNode, locals: string[]): Optional | null {
    if (!this.planned.has(placed.node)) this.planned.set(placed.node, this.plan(placed, locals))
    return this.planned.get(placed.node)!
  }

  private plan({ node, within }: PlacedNode, locals: string[]): Optional | null {
    const { source, spans, graph, scripts } = this.planner
    const names = mentionsIn(node).map(({ name }) => name)
    const isStorybook = (name: string) => /^@?storybook\//.test(scripts.imports.get(name)?.from ?? '')
    // Usage shows `fn(body)` as `body`, and nothing else that comes from Storybook.
    if (isCallOfName(node) && isStorybook(node.callee.name)) {
      const isSpy = scripts.imports.get(node.callee.name)!.imported === 'fn'
      return isSpy && node.arguments[0] ? this.plan({ node: node.arguments[0], within }, locals) : null
    }
    if (names.some((name) => locals.includes(name) || isStorybook(name))) return null
    if (node.type === 'ObjectMethod' && (node.kind !== 'method' || node.computed)) return null

    // A method becomes a function: all that follows its name stays.
    const isMethod = node.type === 'ObjectMethod'
    const keyword = isMethod ? [`${node.async ? 'async ' : ''}function${node.generator ? '*' : ''} `] : []
    const part = { ...node, start: isMethod ? node.key.end : node.start } as Node
    const range = within.rangeOf(part)
    const text = within.decoded?.slice(part.start! - 1, part.end! - 1) ?? source.slice(range)
    const reindent = {
      strip: indentAt(source, range.start).length,
      add: '',
      verbatim: /`|\\\n/.test(text) ? [range] : [],
    }
    const types = isTyped(this.planner) ? parameterTypes(node, within, source.text) : []
    const id = graph.add()
    graph.linkToNames(id, names)
    return {
      if: id,
      code: [...keyword, ...(within.decoded === undefined ? spans.code(range, types, reindent) : [text])],
    }
  }
}
