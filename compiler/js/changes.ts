// What each top-level statement may do. Lifting, static titles and Usage's pruning all ask here.
import type { Node } from '@babel/types'
import { isPureGlobal } from './built-ins'
import { Budget, spend } from './flow/budget'
import type { Effects } from './flow/effects'
import { ANY_KEY, Cell, settle, Values, type Frame } from './flow/heap'
import { Holders } from './flow/holders'
import { Interpreter } from './flow/interpreter'
import { WorstCase } from './flow/worst-case'
import { referencesIn, type Reference } from './references'
import type { Scripts, Unit } from './scripts'
import { topLevelAwait } from './search'
import { onlyMakesValue } from './vue-api'

/**
 * How much counts as a statement's doing.
 * - `visible`: its own code, and the functions that it certainly calls.
 * - `running`: also what other code may do with the values that it is handed, before the statement ends.
 * - `ever`: also what its watchers, hooks, timers and promises may do later.
 */
export type Reach = 'visible' | 'running' | 'ever'

const analyses = new WeakMap<Scripts, ScriptEffects>()

export function effectsIn(scripts: Scripts): ScriptEffects {
  if (!analyses.has(scripts)) analyses.set(scripts, new ScriptEffects(scripts))
  return analyses.get(scripts)!
}

/**
 * The constants that top-level statements visibly change, each with the keys that they write at any depth. With `ANY_KEY`
 * it may be changed anywhere, as by `rows.push(…)`. Handing one to an import does not count.
 */
export function changedConstants(scripts: Scripts): Map<string, Set<string>> {
  const changed = new Map<string, Set<string>>()
  for (const { changes } of new Set(scripts.units.map((unit) => effectsIn(scripts).of(unit, 'visible'))))
    for (const [name, keys] of changes) changed.set(name, new Set([...(changed.get(name) ?? []), ...keys]))
  return changed
}

/**
 * Whether some code only makes values: it calls no other code, changes no name's value and leaves nothing to run later.
 * Such code may run at another time, more often, or not at all. `rows.map(toOption)` may pass, and `nextId()` does not.
 */
export function isSideEffectFree(scripts: Scripts, node: Node): boolean {
  const effects = effectsIn(scripts).ofExpression(node, referencesIn(node), 'running')
  if (!effects || topLevelAwait(node)) return false
  // `inject()` and `useId()` change nothing, but they ask the component in which they run.
  const usesComponent = [...effects.names]
    .map((it) => scripts.vueFunction(it))
    .some((it) => it.needsMount && !onlyMakesValue(it))
  return effects.changes.size === 0 && !effects.callsOut && !effects.schedules && !usesComponent
}

/** About a second of work. */
const MOST_STEPS = 10_000_000

export class ScriptEffects {
  private worst?: WorstCase
  private readonly variables = new Map<string, Values>()
  private readonly frames = new Map<Unit, Frame>()
  private readonly known = { visible: new Map(), running: new Map(), ever: new Map() } as Record<
    Reach,
    Map<Unit, Effects>
  >
  private holders!: Holders

  constructor(
    private readonly scripts: Scripts,
    readonly budget = new Budget(MOST_STEPS),
  ) {
    budget.attempt(() => this.analyse())
  }

  private analyse(): void {
    const { scripts } = this
    settle(() => {
      for (const unit of scripts.units)
        this.frames.set(unit, this.interpret(unit.node, unit.references, unit.names))
    })
    this.holders = new Holders(new Map([...scripts.declarations.keys()].map((it) => [it, this.variable(it)])))
  }

  of(unit: Unit, reach: Reach): Effects {
    const known = this.known[reach]
    if (!known.has(unit)) {
      const exact = this.budget.attempt(() => this.summarize(this.frames.get(unit)!, reach, unit.names))
      known.set(unit, exact ?? this.worstCase.of(unit))
    }
    return known.get(unit)!
  }

  /**
   * What code outside the top level, such as a field, does when it runs. Past the budget, `undefined`.
   * The `unknown` references are variables of a function around it, and so may be anything.
   */
  ofExpression(node: Node, references: Reference[], reach: Reach, unknown?: Set<Node>): Effects | undefined {
    return this.budget.attempt(() => {
      const frame = settle(() => this.interpret(node, references, [], unknown))
      return this.summarize(frame, reach, [])
    })
  }

  /** Whether a name may stand for an object or a function. If not, nothing can change a constant of that name. */
  mayBeObject(name: string): boolean {
    return this.budget.isExhausted ? this.worstCase.mayBeObject(name) : this.variable(name).cells.size > 0
  }

  private get worstCase(): WorstCase {
    return (this.worst ??= new WorstCase(this.scripts))
  }

  private interpret(node: Node, references: Reference[], names: string[], unknown?: Set<Node>): Frame {
    return new Interpreter(this.scripts, (name) => this.variable(name), references, unknown).run(node, names)
  }

  private variable(name: string): Values {
    if (!this.variables.has(name)) {
      const { declarations, imports } = this.scripts
      const isOutside = imports.has(name) || !(declarations.has(name) || isPureGlobal(name))
      this.variables.set(name, isOutside ? Values.of(new Cell('import')) : new Values())
    }
    return this.variables.get(name)!
  }

  private summarize(start: Frame, reach: Reach, declared: string[]): Effects {
    // The set grows while it is visited.
    const frames = new Set([start])
    for (const { calls, mayCall, schedules, names } of frames) {
      const next = [...calls, ...(reach === 'visible' ? [] : mayCall), ...(reach === 'ever' ? schedules : [])]
      spend(next.length + names.size)
      for (const frame of next) frames.add(frame)
    }
    const all = [...frames]
    const names = new Set(all.flatMap(({ names }) => [...names]))
    const changes = new Map<string, Set<string>>()
    const operates = new Set<string>()

    function change(name: string, keys: Iterable<string>, isDirect: boolean): void {
      if (declared.includes(name)) return
      if (!changes.has(name)) changes.set(name, new Set())
      for (const key of keys) {
        spend(1)
        changes.get(name)!.add(key)
      }
      if (isDirect) operates.add(name)
    }
    const { holders } = this
    const mentioned = holders.bitsOf(names)
    // One cell stands for the results of all calls of a function. A statement that reaches the cell through no name is
    // changing an object that it has just made.
    const isReached = (cell: Cell) => (holders.ownersOf(cell) & mentioned) !== 0n
    const ownersOf = (cell: Cell) => (cell.kind === 'import' ? 0n : holders.ownersOf(cell))
    let direct = 0n
    let indirect = 0n
    for (const { assigned, writes, handed, operated } of all) {
      for (const name of assigned) change(name, [ANY_KEY], true)
      for (const [cell, keys] of writes) {
        if (cell.kind === 'import' || !isReached(cell)) continue
        if (reach === 'visible') {
          for (const key of keys) for (const owner of holders.keysByName(cell, key)) change(...owner, true)
          continue
        }
        direct |= ownersOf(cell)
        // What other code gave may be a part of what it was given, as the result of `rows.at(-1)` is.
        if (cell.kind === 'foreign') for (const part of cell.parts.cells) direct |= ownersOf(part)
      }
      if (reach === 'visible') continue
      for (const cell of operated) if (isReached(cell)) direct |= ownersOf(cell)
      for (const cell of handed) if (!cell.code && isReached(cell)) indirect |= ownersOf(cell)
    }
    for (const name of holders.namesOf(direct)) change(name, [ANY_KEY], true)
    for (const name of holders.namesOf(indirect)) change(name, [ANY_KEY], false)
    const some = (fact: 'callsOut' | 'provides') => all.some((frame) => frame[fact])
    const writesOutside = all.some(({ writes }) => [...writes.keys()].some(({ isOutside }) => isOutside))
    return {
      names,
      changes,
      operates,
      writesOutside,
      schedules: all.some(({ schedules }) => schedules.size > 0),
      callsOut: some('callsOut'),
      provides: some('provides'),
    }
  }
}
