import type { VariableDeclarator } from '@babel/types'
import { isFunction, withoutCasts } from '../sfc/parse-script'
import type { Reference } from '../sfc/references'
import type { Scripts, Unit } from '../sfc/scripts'
import { isOperated, StateFinder } from '../sfc/state'

/** Calls that do something even where their result is only stored. */
const STARTS_SOMETHING =
  /^(watch\w*|on[A-Z]\w*|provide|set(Interval|Timeout)|requestAnimationFrame|define(Emits|Slots))$/

/** Imports that provide to the components below. `useForm` is what form libraries call theirs. */
const PROVIDES = /^(provide[A-Z]|useProvide|useForm$)/

/** Tells what the top-level statements of a file do when they run. */
export class UnitFacts {
  /** State, and what reaches it. */
  readonly stateful: Set<Unit>
  private readonly providing: Set<Unit>
  private readonly finder: StateFinder
  private readonly users = new Map<Unit, Unit[]>()

  constructor(private readonly scripts: Scripts) {
    this.finder = new StateFinder(scripts)
    for (const unit of scripts.units) {
      for (const other of this.mentionedBy(unit)) {
        if (!this.users.has(other)) this.users.set(other, [])
        this.users.get(other)!.push(unit)
      }
    }
    this.stateful = this.reaching((unit) => this.isState(unit))
    this.providing = this.reaching(({ references }) => references.some((it) => this.isProvide(it)))
  }

  mentionedBy({ references }: Unit): Unit[] {
    return [...new Set(references.flatMap(({ name }) => this.scripts.declarations.get(name) ?? []))]
  }

  isMentioned(unit: Unit): boolean {
    return this.users.has(unit)
  }

  isState(unit: Unit): boolean {
    if (unit.names.length === 0 || isFunction(withoutCasts(unit.constantValue ?? unit.node))) return false
    const makesState = () => unit.references.some((it) => !it.isDeferred && this.finder.statefulCall(it))
    return (unit.keyword ?? 'const') !== 'const' || !!this.finder.reasonFor(unit) || makesState()
  }

  /** A computed value: to read it does nothing to the state that it comes from. */
  isDerived(unit: Unit): boolean {
    const [getter] = this.argumentsOf(unit, 'computed')
    return !!getter && isFunction(getter)
  }

  /** The name of the `ref="…"` that a `useTemplateRef` stands for. */
  templateRef(unit: Unit): string | undefined {
    const [name] = this.argumentsOf(unit, 'useTemplateRef')
    return name?.type === 'StringLiteral' ? name.value : undefined
  }

  provides(unit: Unit): boolean {
    const { declarations } = this.scripts
    return callsOf(unit).some((it) => this.isProvide(it) || this.providing.has(declarations.get(it.name)!))
  }

  /** Whether a statement acts on what an imported composable gave, as `store.user = ann` does. */
  setsUpStore({ names, references }: Unit): boolean {
    const { declarations, imports } = this.scripts
    const isStore = (unit?: Unit) =>
      !!unit &&
      callsOf(unit).some((it) => imports.has(it.name) && !this.fromVue(it) && this.finder.statefulCall(it))
    return (
      names.length === 0 &&
      references.some((it) => !it.isDeferred && isOperated(it) && isStore(declarations.get(it.name)))
    )
  }

  startsSomething(unit: Unit): boolean {
    const isStatement = unit.names.length === 0 && !unit.keyword
    return isStatement || callsOf(unit).some((it) => STARTS_SOMETHING.test(this.fromVue(it)))
  }

  callsComposable(unit: Unit): boolean {
    return callsOf(unit).some((it) => this.finder.statefulCall(it) && /^(use.*)?$/.test(this.fromVue(it)))
  }

  /** Whether a variable is set by running code that is not Vue's, which may do anything. */
  runsCode(unit: Unit): boolean {
    const { init } = unit.node as VariableDeclarator
    const value = unit.keyword && init ? withoutCasts(init) : undefined
    if (value?.type !== 'CallExpression')
      return value?.type === 'AwaitExpression' || value?.type === 'NewExpression'
    const isVues = (name: string) => this.scripts.imports.get(name)?.declaration.source.value === 'vue'
    return value.callee.type !== 'Identifier' || !isVues(value.callee.name)
  }

  private argumentsOf({ constantValue }: Unit, callee: string) {
    const call = constantValue && withoutCasts(constantValue)
    const isIt =
      call?.type === 'CallExpression' &&
      call.callee.type === 'Identifier' &&
      this.fromVue(call.callee) === callee
    return isIt ? call.arguments : []
  }

  private isProvide(reference: Reference): boolean {
    const isImported = this.scripts.imports.has(reference.name)
    return this.fromVue(reference) === 'provide' || (isImported && PROVIDES.test(reference.name))
  }

  private fromVue({ name }: { name: string }): string {
    return this.scripts.exportOf(name, 'vue') ?? ''
  }

  /** The units that pass a test, and those that reach one. */
  private reaching(test: (unit: Unit) => boolean): Set<Unit> {
    const found = new Set(this.scripts.units.filter(test))
    // The set grows while it is visited.
    for (const unit of found) for (const user of this.users.get(unit) ?? []) found.add(user)
    return found
  }
}

/** The names that a unit calls when it runs. */
const callsOf = ({ references }: Unit): Reference[] =>
  references.filter(({ isDeferred, node, ancestors }) => {
    const parent = ancestors.at(-1)
    return !isDeferred && parent?.type === 'CallExpression' && parent.callee === node
  })
