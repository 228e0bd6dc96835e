import { VueSfcError, type Place } from '../../../contract/error'
import { emptyLike, fill, isCopyable } from '../../render/contents'
import { isSameList, outlineOf } from './reach'
import type { Recording } from './recording'

type Declared = Record<string, unknown>

/** The places that have had their warning, which every mount would repeat. */
const warned = new WeakSet<Place>()

/** Gives one mounted story its own copy of what the lifted statements made, step by step. */
export class OwnData {
  private readonly values = new Map<string, unknown>()
  private readonly copies = new Map<object, object>()
  /** The names whose values here are no longer copies of the record, so that what reads them must run again. */
  private readonly diverged: Set<string>
  private readonly ranAgain = new Set<number | undefined>()
  private readonly beforeLate = new Map<number, unknown[]>()

  constructor(
    private readonly recording: Recording,
    private readonly shared: Set<object>,
  ) {
    this.diverged = new Set(recording.plan.own)
  }

  /** Takes the place of a lifted statement in `<script setup>`. `run` is the statement itself. */
  step(index: number, run?: () => Declared | undefined): Declared {
    const declared = run && this.mustRun(index) ? this.runAgain(index, run) : this.replay(index)
    for (const [name, value] of Object.entries(declared)) this.values.set(name, value)
    return declared
  }

  /** These two go around a statement that needs the mounted story, and may change what a field has read. */
  before(index: number): void {
    this.beforeLate.set(index, this.outline(this.recording.plan.late[index]!.changes))
  }

  after(index: number): void {
    const { changes, place } = this.recording.plan.late[index]!
    if (!isSameList(this.beforeLate.get(index)!, this.outline(changes))) this.reportMissed(changes, place)
  }

  private mustRun(index: number): boolean {
    const { role, names, reads, operates } = this.recording.plan.steps[index]!
    const { declared, changed, bringsCode, bringsSpy, doubtful } = this.recording.outcomes[index]!
    if (doubtful) return true
    // What all stories share has had this change, and must not get it twice.
    const isShared = (it: object) =>
      this.shared.has(it) && !this.ranAgain.has(this.recording.versionAt(it, -1)?.step)
    if (changed.some(isShared) || (Object.values(declared) as object[]).some(isShared)) return false
    const hasDiverged = [...names, ...reads].some((name) => this.diverged.has(name))
    if (role === 'needed') return hasDiverged && !bringsCode && !bringsSpy
    // A function that the statement made at module level would work on the data there.
    if (hasDiverged || bringsCode) return true
    return changed.length === 0 && role === 'changer' && !(operates && names.length === 0)
  }

  private runAgain(index: number, run: () => Declared | undefined): Declared {
    const { names, changes, builds, place } = this.recording.plan.steps[index]!
    const { changed, doubtful } = this.recording.outcomes[index]!
    const declared = run() ?? {}
    this.ranAgain.add(index)
    for (const name of [...names, ...(changed.length > 0 ? changes : [])]) this.diverged.add(name)
    if (doubtful && !isSameList(doubtful, this.outline(builds))) this.reportMissed(builds, place)
    return declared
  }

  private replay(index: number): Declared {
    const { declared, changed } = this.recording.outcomes[index]!
    // A list in place of recursion, for deep data.
    const unfilled = changed.filter((it) => this.copies.has(it))
    const copyOf = (value: unknown) => {
      if (!isCopyable(value) || this.shared.has(value)) return value
      if (!this.copies.has(value)) {
        this.copies.set(value, emptyLike(value))
        unfilled.push(value)
      }
      return this.copies.get(value)
    }
    const copied = Object.fromEntries(Object.entries(declared).map(([name, value]) => [name, copyOf(value)]))
    for (const original of unfilled) {
      const { entries, isExtensible } = this.recording.versionAt(original, index)!
      fill(this.copies.get(original)!, entries, copyOf)
      if (!isExtensible) Object.preventExtensions(this.copies.get(original))
    }
    return copied
  }

  private outline(names: string[]): unknown[] {
    return outlineOf(
      names.map((name) => this.values.get(name)),
      isCopyable,
    )
  }

  private reportMissed(names: string[], place: Place): void {
    for (const name of names) this.diverged.add(name)
    if (warned.has(place)) return
    warned.add(place)
    const problem =
      `This statement changes ${names.join(' or ')}, which a field uses. The field does not see that: ` +
      'it is evaluated before any story is mounted, and the statement needs a mounted story.'
    const fix = 'Build the constant without state, or let this statement work on a copy of it.'
    console.warn(new VueSfcError('FIELD_MISSES_CHANGE', problem, fix, place).message)
  }
}
