import type { LiftedPlan } from '../../../contract/lifted-plan'
import { entriesOf, isCopyable, type Entry } from '../../render/contents'
import { isData, isSameList, isSpyOrComponent, outlineOf, reachOf } from './reach'
import { rehearse } from './rehearsal'

/** What an object held after a step. */
interface Version {
  step: number
  entries: Entry[]
  isExtensible: boolean
}

/** What one step did at module level. */
export interface Outcome {
  declared: Record<string, unknown>
  /** The objects of earlier steps, and of imports, that it changed. */
  changed: object[]
  /** What it made that cannot be copied: spies and components, or other functions and instances. */
  bringsSpy: boolean
  bringsCode: boolean
  /** Given if it threw or used its component: the data that it may change, as it left that. */
  doubtful?: unknown[]
}

const flat = (entries: Entry[]) => entries.flatMap(([key, value]) => [key, value])

/** Watches the lifted statements of one story file run, and keeps what each made and changed. */
export class Recording {
  readonly outcomes: Outcome[] = []
  /** The module-level value of each lifted constant. */
  readonly values = new Map<string, unknown>()
  /** The values and the names that a function at module level turned out to reach. */
  readonly captured = { values: new Set<unknown>(), names: new Set<string>() }
  private readonly versions = new Map<object, Version[]>()
  private readonly failed = new Set<string>()

  /** `outer` are the imports and the plain script's constants that lifted code reads. */
  constructor(
    readonly plan: LiftedPlan,
    outer: unknown[],
  ) {
    for (const it of reachOf(outer, isCopyable))
      this.versions.set(it, isCopyable(it) ? [versionOf(it, -1)] : [])
  }

  /** What an object held after a step, or when it was first seen. */
  versionAt(object: object, step: number): Version | undefined {
    const versions = this.versions.get(object) ?? []
    return versions.findLast((it) => it.step <= step) ?? versions[0]
  }

  /** The objects that the script did not make. */
  get outer(): object[] {
    return [...this.versions].filter(([, [first]]) => first?.step === -1).map(([object]) => object)
  }

  /** Notes what a step has just done. */
  record(step: number, declared: Record<string, unknown>): Outcome {
    const { changes, setsUpImport } = this.plan.steps[step]!
    const changed: object[] = []
    for (const [object, versions] of changes.length > 0 || setsUpImport ? this.versions : []) {
      const [last, now] = [versions.at(-1), versions.length > 0 && versionOf(object, step)]
      if (
        !last ||
        !now ||
        (isSameList(flat(last.entries), flat(now.entries)) && last.isExtensible === now.isExtensible)
      )
        continue
      versions.push(now)
      changed.push(object)
    }
    const made = this.newIn([...Object.values(declared), ...changed.flatMap((it) => flat(entriesOf(it)))])
    for (const it of made) this.versions.set(it, isData(it) ? [versionOf(it, step)] : [])
    for (const [name, value] of Object.entries(declared)) this.values.set(name, value)
    const bringsCode = made.some((it) => !isCopyable(it) && !isSpyOrComponent(it))
    return (this.outcomes[step] = { declared, changed, bringsCode, bringsSpy: made.some(isSpyOrComponent) })
  }

  /** Runs a step that no field needs by name, to learn what it does. */
  rehearse(step: number, run: () => Record<string, unknown> | undefined): Record<string, unknown> {
    const { names, reads, changes, builds, operates, setsUpImport, role } = this.plan.steps[step]!
    const targets = () => builds.map((name) => this.values.get(name))
    const cannotChange = (name: string) =>
      this.values.has(name) && Object(this.values.get(name)) !== this.values.get(name)
    // In `track(id)`, `id` may turn out to be a string.
    if (role === 'changer' && !setsUpImport && !operates && changes.every(cannotChange)) {
      this.outcomes[step] = { declared: {}, changed: [], bringsCode: false, bringsSpy: false }
      return {}
    }
    const rehearsal = reads.some((name) => this.failed.has(name)) ? undefined : rehearse(run)
    const outcome = this.record(step, rehearsal?.declared ?? {})
    if (!rehearsal?.declared) for (const name of names) this.failed.add(name)
    if (!rehearsal?.declared || rehearsal.usedComponent) outcome.doubtful = outlineOf(targets(), isCopyable)
    // A statement that builds an object for all stories does not run again, so its watchers must live on.
    if (outcome.doubtful || !operates) rehearsal?.stop()
    return outcome.declared
  }

  /** Passes on the result of a call. A new function in it may have closed over the result, or over any of `names`. */
  result<Value>(value: Value, names: string[]): Value {
    const code: unknown[] = this.newIn([value]).filter((it): boolean => !isCopyable(it))
    if (code.some((it) => typeof it === 'function' && !isSpyOrComponent(it))) this.captured.values.add(value)
    // A pattern has no way to reach anything.
    if (code.some((it) => !(it instanceof RegExp))) for (const name of names) this.captured.names.add(name)
    return value
  }

  /** Passes on the list of a story's `v-for`. The story's markup gets the item itself. */
  list<List>(list: List): List {
    if (isData(list)) for (const item of flat(entriesOf(list))) this.captured.values.add(item)
    return list
  }

  private newIn(values: unknown[]): object[] {
    const isNew = (it: object) => !this.versions.has(it)
    return [...reachOf(values, (it) => isNew(it) && isData(it))].filter(isNew)
  }
}

const versionOf = (object: object, step: number): Version => ({
  step,
  entries: entriesOf(object),
  isExtensible: Object.isExtensible(object),
})
