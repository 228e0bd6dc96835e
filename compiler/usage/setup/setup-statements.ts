import { ALWAYS, type Code, type ValueHole } from '../../../contract/usage-plan'
import { effectsIn } from '../../js/changes'
import { runsNoCode } from '../../js/flow/worst-case'
import type { Member, SetupStatement } from '../../model/example'
import { isExcerpt, namesIn, type Excerpt, type Snippet } from '../../model/snippet'
import type { Planner } from '../planner'
import type { SetupCode } from './setup-code'
import type { Local, SetupScope } from './setup-scope'

/** Writes the lines that a setup adds to `<script setup>`, and tells the graph what each needs. */
export class SetupStatements {
  readonly lines: Code = []
  /** The nodes of the lines that are printed whatever the markup reads. */
  readonly needs: number[] = []
  acts = false

  constructor(
    private readonly planner: Planner,
    private readonly scope: SetupScope,
    private readonly code: SetupCode,
  ) {
    if (scope.args) {
      const all: ValueHole = { value: { path: ['args'] }, in: 'script' }
      const reactive = [{ vue: 'reactive' }]
      const line = [`const ${scope.args.name} = `, ...code.of(reactive), '(', all, `)${planner.semicolon}`]
      this.add(line, [scope.args], reactive)
      this.needs.push(scope.args.node)
    }
    for (const statement of scope.statements) this.statement(statement)
  }

  /** Declares a member that has no name of its own: `{ total: ref(0) }`. */
  member(local: Local, value: Snippet, keyword: 'const' | 'let'): void {
    this.add([`${keyword} ${local.name} = `, ...this.code.of(value), this.planner.semicolon], [local], value)
  }

  /** Takes members out of what only running the code tells: `const { x, y } = useMouse()`. */
  destructure(locals: Map<string, Local>, members: Member[]): void {
    const names = [...locals].map(([key, { name }]) => (key === name ? key : `${key}: ${name}`))
    const items = members.map(({ key, value }) => ({
      if: ALWAYS,
      code: [key ? `${key}: ` : '...', ...this.code.of(value)],
    }))
    const value = members[1] ? [{ open: ['{ '], items, join: ', ', close: [' }'] }] : items[0]!.code.slice(1)
    const head = names[0] ? `const { ${names.join(', ')} } = ` : members[1] ? 'void ' : ''
    this.add(
      [head, ...value, this.planner.semicolon],
      [...locals.values()],
      members.flatMap(({ value }) => value),
    )
  }

  private statement({ code, declares, isApart, takesSemicolon, describesComponent }: SetupStatement): void {
    const line = [isApart ? '\n' : '', ...this.code.of(code), takesSemicolon ? this.planner.semicolon : '']
    const locals = declares.map((it) => this.scope.find(it)!)
    this.add(line, locals, code, describesComponent || declares.length === 0)
  }

  private add(line: Code, locals: Local[], code: Snippet, isAlwaysNeeded = false): void {
    const { graph } = this.planner
    const id = graph.add()
    for (const { node } of locals) graph.link(node, [id])
    const needs = [...locals, ...namesIn(code).flatMap((it) => this.scope.find(it) ?? [])]
    graph.link(
      id,
      needs.map(({ node }) => node),
    )
    const acts = code.some((it) => isExcerpt(it) && this.hasEffect(it))
    this.acts ||= acts || (isAlwaysNeeded && namesIn(code).length > 0 && locals.length === 0)
    if (isAlwaysNeeded || acts) this.needs.push(id)
    this.lines.push({ if: id, code: line })
  }

  /** Whether other code could tell that an excerpt has run. */
  private hasEffect({ node, uses }: Excerpt): boolean {
    if (runsNoCode(node)) return false
    const locals = new Set(uses.flatMap((it) => (it.meaning ? it.node : [])))
    const effects = effectsIn(this.planner.scripts).ofExpression(node, uses, 'ever', locals)
    return !effects || effects.callsOut || effects.provides || effects.schedules || effects.changes.size > 0
  }
}
