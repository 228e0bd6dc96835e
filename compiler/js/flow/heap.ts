// The objects that a script may make, and which of them may hold which. Order and conditions are ignored, so every
// answer is a "may": too large at times, and never too small.
import { spend } from './budget'

/** The key of a list's items, and of any member whose name is computed. */
export const ANY_KEY = '*'

/** Listeners wait in a queue, so that a long chain of constants does not overflow the stack. */
let pending: (() => void)[] = []

/** What making a set or calling a listener costs, where passing one object on costs one step. */
const HEAVY_STEP = 8

/** Runs `describe`, and goes on until every `Values` holds all that can reach it. */
export function settle<Result>(describe: () => Result): Result {
  try {
    const result = describe()
    while (pending.length > 0) {
      const round = pending
      pending = []
      for (const task of round) task()
    }
    return result
  } finally {
    // Work that was cut off must not run with the next file's.
    pending = []
  }
}

/** The objects that an expression or a variable may stand for. A primitive is none. */
export class Values {
  readonly cells = new Set<Cell>()
  /** The cells that the listeners and the targets have been given, and those that they have yet to get. */
  private readonly passed: Cell[] = []
  private fresh: Cell[] = []
  private readonly listeners: ((cell: Cell) => void)[] = []
  /** The sets that hold all of this one. */
  private targets?: Set<Values>

  static of(...sources: (Cell | Values)[]): Values {
    return Values.ofAll(sources)
  }

  static ofAll(sources: (Cell | Values)[]): Values {
    const values = new Values()
    for (const source of sources) values.add(source)
    return values
  }

  add(source: Cell | Values): void {
    if (source instanceof Values) return source.flowInto(this)
    spend(1)
    if (this.cells.has(source)) return
    this.cells.add(source)
    if (this.fresh.push(source) === 1) pending.push(() => this.passOn())
  }

  /** Calls a listener for each object, also for those that arrive later. */
  each(listener: (cell: Cell) => void): void {
    spend(HEAVY_STEP * (1 + this.passed.length))
    this.listeners.push(listener)
    const earlier = [...this.passed]
    if (earlier.length > 0) pending.push(() => earlier.forEach((cell) => listener(cell)))
  }

  private flowInto(target: Values): void {
    spend(1)
    if (target === this || this.targets?.has(target)) return
    spend(HEAVY_STEP)
    ;(this.targets ??= new Set()).add(target)
    for (const cell of this.passed) target.add(cell)
  }

  private passOn(): void {
    const { fresh } = this
    this.fresh = []
    for (const cell of fresh) this.passed.push(cell)
    for (const target of this.targets ?? []) for (const cell of fresh) target.add(cell)
    spend(HEAVY_STEP * fresh.length * this.listeners.length)
    for (const listener of [...this.listeners]) for (const cell of fresh) listener(cell)
  }
}

/**
 * - `object`: a literal, whose members are all known.
 * - `list`: an array, or any other value that a function of the language made.
 * - `ref`: a ref of Vue's, which a reactive object unwraps.
 * - `opaque`: a value whose members we do not know, but whose methods touch nothing else: a spy, a template ref.
 * - `foreign`: a value that other code made. Its methods may do anything.
 * - `import`: an import or a global itself.
 */
export type CellKind = 'object' | 'list' | 'function' | 'ref' | 'opaque' | 'foreign' | 'import'

/** Stands for every object that one place in the code makes. */
export class Cell {
  /** What any member may hold. */
  readonly parts = new Values()
  readonly getters = new Values()
  readonly setters = new Values()
  code?: FunctionCode
  /** For a function inside another, the local variables that it can reach. */
  scope?: Cell
  /** The objects that a write to this one may really go to, as with the result of `toRef`. */
  viewed?: Values
  /** The keys that the code gives it. */
  readonly keys = new Set<string>()
  private readonly members = new Map<string, Values>()

  constructor(readonly kind: CellKind) {}

  /** Whether we cannot see its members, and so let the cell stand for them too. */
  get isSealed(): boolean {
    return this.kind === 'opaque' || this.isOutside
  }

  get isOutside(): boolean {
    return this.kind === 'foreign' || this.kind === 'import'
  }

  member(key: string): Values {
    if (!this.members.has(key)) this.members.set(key, new Values())
    return this.members.get(key)!
  }

  hold(key: string, values: Cell | Values): this {
    this.keys.add(key)
    this.member(key).add(values)
    this.parts.add(values)
    return this
  }
}

export interface FunctionCode {
  frame: Frame
  parameters: Values[]
  /** The list that a rest parameter or `arguments` gives. */
  rest: Cell
  receiver: Values
  result: Values
}

/** What one function body, or one top-level statement, does itself. */
export class Frame {
  /** The top-level names and globals that it mentions, and those of them that it assigns to. */
  readonly names = new Set<string>()
  readonly assigned = new Set<string>()
  /** The objects that it visibly changes, each with the keys. */
  readonly writes = new Map<Cell, Set<string>>()
  /** The objects that it hands to other code, and those of them whose own methods it calls. */
  readonly handed = new Set<Cell>()
  readonly operated = new Set<Cell>()
  /** The functions that it calls, those that other code may call at once, and those that only run later. */
  readonly calls = new Set<Frame>()
  readonly mayCall = new Set<Frame>()
  readonly schedules = new Set<Frame>()
  callsOut = false
  provides = false

  write(cell: Cell, key: string): void {
    const isFirst = !this.writes.has(cell)
    this.writes.set(cell, (this.writes.get(cell) ?? new Set<string>()).add(key))
    this.callsOut ||= cell.isOutside
    if (isFirst) cell.viewed?.each((target) => this.write(target, ANY_KEY))
  }
}

/** Some objects, and all that they hold at any depth. */
export function deep(...sources: Values[]): Values {
  const all = Values.of(...sources)
  all.each((cell) => all.add(cell.parts))
  return all
}
