import type { Node, Statement } from '@babel/types'
import { ALWAYS, type Code, type ValueHole } from '../../contract/usage-plan'
import { isCallOfName } from '../sfc/parse-script'
import { declaredIn } from '../sfc/renaming'
import { callsThatKeepLive } from '../sfc/returned-state'
import { someOutsideFunctions, type ReturnedMember } from '../sfc/setup-function'
import type { Planner } from './planner'
import type { SetupCode } from './setup-code'
import type { Local, SetupScope } from './setup-scope'

const MAKES_STATE = /^(ref|shallowRef|reactive|shallowReactive|computed|markRaw|readonly)$/
const RUNS_CODE = /^((Optional)?Call|New|Await|Assignment|Update|TaggedTemplate)Expression$/

/** Writes the lines that a setup function adds to `<script setup>`, and tells the graph what each needs. */
export class SetupStatements {
  readonly lines: Code = []
  /** The nodes of the lines that run code, and so are printed whatever the markup reads. */
  readonly needs: number[] = []
  private end?: number

  constructor(
    private readonly planner: Planner,
    private readonly scope: SetupScope,
    private readonly code: SetupCode,
    private readonly request: { semicolon: string; reactive: string; toRefs?: string },
    /** Whether a name is one of the function's parameters, and so hides the file's own. */
    private readonly isParameter: (name: string) => boolean,
  ) {}

  /** A statement of the function, with its comments and the blank line above it. */
  statement(statement: Statement): void {
    const { text } = this.planner.source
    const isOwn = (comment: { start?: number | null }) => comment.start! >= (this.end ?? 0)
    const start = statement.leadingComments?.find(isOwn)?.start ?? statement.start!
    const beside = statement.trailingComments?.findLast(
      (it) => !text.slice(statement.end!, it.start).includes('\n'),
    )
    const end = beside?.end ?? statement.end!
    const gap = this.end !== undefined && /\n\s*\n/.test(text.slice(this.end, start)) ? '\n' : ''
    // Without a semicolon, a statement that starts with `(` or `[` would continue the one printed before it.
    const guard = /[([`+\-/<]/.test(text[statement.start!]!) ? ';' : ''
    const locals = declaredIn(statement).map(({ name }) => this.scope.locals.get(name)!)
    this.add([gap + guard, ...this.code.of(statement, { start, end })], locals, [statement])
    this.end = end
  }

  /** Declares a member that the function returns with no name of its own: `{ total: ref(0) }`. */
  member(local: Local, value: Node, keyword: 'const' | 'let'): void {
    if (value.type !== 'ObjectMethod')
      return this.add(
        [`${keyword} ${local.name} = `, ...this.code.of(value), this.request.semicolon],
        [local],
        [value],
      )
    const head = `${value.async ? 'async ' : ''}function${value.generator ? '*' : ''} ${local.name}`
    this.add([head, ...this.code.of(value, { start: value.key.end!, end: value.end! })], [local], [value])
  }

  /** Takes members out of what only running the code tells: `const { x, y } = useMouse()`. */
  destructure(locals: Map<string, Local>, members: ReturnedMember[], statements: Node[]): void {
    const names = [...locals].map(([key, { name }]) => (key === name ? key : `${key}: ${name}`))
    const items = members.map(({ key, value }) => {
      const head = value.type === 'ObjectMethod' ? '' : key ? `${key}: ` : '...'
      return { if: ALWAYS, code: [head, ...this.code.of(value)] }
    })
    const { graph, scripts } = this.planner
    const code = scripts.units.map(({ node }) => node)
    const calls =
      names[0] && members[0]!.isWhole
        ? callsThatKeepLive(scripts, members[0]!.value, [...statements, ...code])
        : []
    const callees = calls.map((name) => this.request[name]!)
    for (const { node } of locals.values()) graph.linkToNames(node, callees)
    const value = members[1]
      ? [{ open: ['{ '], items, join: ', ', close: [' }'] }]
      : callees.reduce<Code>((inner, name) => [`${name}(`, ...inner, ')'], items[0]!.code.slice(1))
    const line = names[0]
      ? [`const { ${names.join(', ')} } = `, ...value]
      : members[1]
        ? ['void ', ...value]
        : value
    const values = members.map(({ value }) => value)
    this.add([...line, this.request.semicolon], [...locals.values()], values)
  }

  allArgs(local: Local, reactive: string): void {
    this.planner.graph.linkToNames(local.node, [reactive])
    this.needs.push(local.node)
    const all: ValueHole = { value: { path: ['args'] }, in: 'script' }
    this.lines.push({
      if: local.node,
      code: [`const ${local.name} = ${reactive}(`, all, `)${this.request.semicolon}`],
    })
  }

  private add(code: Code, locals: Local[], nodes: Node[]): void {
    const { graph, scripts } = this.planner
    const id = graph.add()
    for (const { node } of locals) graph.link(node, [id])
    graph.link(id, [
      ...locals.map(({ node }) => node),
      ...nodes.flatMap((it) => this.scope.needsOf(it, this.isParameter)),
    ])
    const makesState = (node: Node) =>
      isCallOfName(node) &&
      !this.scope.locals.has(node.callee.name) &&
      MAKES_STATE.test(scripts.exportOf(node.callee.name, 'vue') ?? '')
    const runsCode = (node: Node) => RUNS_CODE.test(node.type) && !makesState(node)
    const isStatement = locals.length === 0 && nodes[0]!.type.match(/(Statement|Declaration)$/)
    if (isStatement || nodes.some((it) => someOutsideFunctions(it, runsCode))) this.needs.push(id)
    this.lines.push({ if: id, code })
  }
}
