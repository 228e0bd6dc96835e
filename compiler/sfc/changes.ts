// What each top-level statement may do. Lifting, static titles and Usage's pruning all ask here.
import type { Node } from '@babel/types'
import { isPureGlobal } from './built-ins'
import { Budget, spend } from './flow/budget'
import type { Effects } from './flow/effects'
import { ANY_KEY, Cell, settle, Values, type Frame } from './flow/heap'
import { Interpreter } from './flow/interpreter'
import { WorstCase } from './flow/worst-case'
import type { Reference } from './references'
import type { Scripts, Unit } from './scripts'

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

export interface Change {
  /** Whether the constant may be changed anywhere, as by `rows.push(…)`. Otherwise only `keys` are, at any depth. */
  isWhole: boolean
  keys: Set<string>
}

/** The constants that top-level statements visibly change. Handing one to an import does not count. */
export function changedConstants(scripts: Scripts): Map<string, Change> {
  const changed = new Map<string, Change>()
  for (const { changes } of new Set(scripts.units.map((unit) => effectsIn(scripts).of(unit, 'visible')))) {
    for (const [name, written] of changes) {
      const keys = new Set([...(changed.get(name)?.keys ?? []), ...written])
      changed.set(name, { isWhole: keys.has(ANY_KEY), keys })
    }
  }
  return changed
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
  /** For each object, the objects and the top-level names that hold it, each with the key. */
  private readonly holders = new Map<Cell, [holder: Cell | string, key: string][]>()
  private readonly owners = new Map<Cell, Map<string, [string, Set<string>][]>>()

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
    for (const name of scripts.declarations.keys())
      for (const cell of this.variable(name).cells) this.note(cell, name)
    // The map grows while it is visited.
    for (const cell of this.holders.keys()) {
      for (const key of cell.keys) for (const part of cell.member(key).cells) this.note(part, cell, key)
      for (const part of [...cell.getters.cells, ...(cell.scope ? [cell.scope] : [])]) this.note(part, cell)
    }
  }

  of(unit: Unit, reach: Reach): Effects {
    const known = this.known[reach]
    if (!known.has(unit)) {
      const exact = this.budget.attempt(() => this.summarize(this.frames.get(unit)!, reach, unit.names))
      known.set(unit, exact ?? this.worstCase.of(unit))
    }
    return known.get(unit)!
  }

  /** What an expression outside the scripts, such as a field, does when it is evaluated. Past the budget, `undefined`. */
  ofExpression(node: Node, references: Reference[], reach: Reach): Effects | undefined {
    return this.budget.attempt(() => {
      const frame = settle(() => this.interpret(node, references, []))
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

  private interpret(node: Node, references: Reference[], names: string[]): Frame {
    return new Interpreter(this.scripts, (name) => this.variable(name), references).run(node, names)
  }

  private variable(name: string): Values {
    if (!this.variables.has(name)) {
      const { declarations, imports } = this.scripts
      const isOutside = imports.has(name) || !(declarations.has(name) || isPureGlobal(name))
      this.variables.set(name, isOutside ? Values.of(new Cell('import')) : new Values())
    }
    return this.variables.get(name)!
  }

  private note(cell: Cell, holder: Cell | string, key = ANY_KEY): void {
    if (!this.holders.has(cell)) this.holders.set(cell, [])
    this.holders.get(cell)!.push([holder, key])
  }

  /** The names that a write to an object shows in, each with its keys: `row.tags.push(…)` changes `tags` of `rows`. */
  private namesHolding(cell: Cell, written: string): [string, Set<string>][] {
    if (!this.owners.has(cell)) this.owners.set(cell, new Map())
    const byKey = this.owners.get(cell)!
    if (!byKey.has(written)) byKey.set(written, this.findNamesHolding(cell, written))
    return byKey.get(written)!
  }

  private findNamesHolding(cell: Cell, written: string): [string, Set<string>][] {
    const found = new Map<Cell | string, Set<string>>([[cell, new Set([written])]])
    const pending: [Cell, string][] = [[cell, written]]
    // The list grows while it is visited.
    for (const [held, inner] of pending) {
      for (const [holder, outer] of this.holders.get(held) ?? []) {
        spend(1)
        const key = inner === ANY_KEY ? outer : inner
        if (found.get(holder)?.has(key)) continue
        found.set(holder, (found.get(holder) ?? new Set<string>()).add(key))
        if (holder instanceof Cell) pending.push([holder, key])
      }
    }
    return [...found].filter((it): it is [string, Set<string>] => typeof it[0] === 'string')
  }

  private summarize(start: Frame, reach: Reach, declared: string[]): Effects {
    // The set grows while it is visited.
    const frames = new Set([start])
    for (const { calls, mayCall, schedules } of frames) {
      const next = [...calls, ...(reach === 'visible' ? [] : mayCall), ...(reach === 'ever' ? schedules : [])]
      spend(next.length)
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
    const changeCell = (cell: Cell, key: string, isDirect: boolean, through = cell) => {
      const owners = cell.kind === 'import' ? [] : this.namesHolding(cell, key)
      // One cell stands for the results of all calls of a function. A statement that reaches the cell through no name
      // is changing an object that it has just made.
      const ways = through === cell ? owners : this.namesHolding(through, key)
      spend(1 + ways.length)
      if (ways.some(([name]) => names.has(name))) for (const owner of owners) change(...owner, isDirect)
    }
    for (const { assigned, writes, handed, operated } of all) {
      for (const name of assigned) change(name, [ANY_KEY], true)
      for (const [cell, keys] of writes) for (const key of keys) changeCell(cell, key, true)
      if (reach === 'visible') continue
      // What other code gave may be a part of what it was given, as the result of `rows.at(-1)` is.
      for (const cell of writes.keys())
        if (cell.kind === 'foreign')
          for (const part of cell.parts.cells) changeCell(part, ANY_KEY, true, cell)
      for (const cell of operated) changeCell(cell, ANY_KEY, true)
      for (const cell of handed) if (!cell.code) changeCell(cell, ANY_KEY, false)
    }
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
