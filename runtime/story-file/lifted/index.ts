import { VueSfcError } from '../../../contract/error'
import { LIFTED_RUNTIME, type LiftedPlan } from '../../../contract/lifted-plan'
import { entriesOf, isCopyable } from '../../render/contents'
import { OwnData } from './own-data'
import { isData, isSameList, reachOf } from './reach'
import { Recording } from './recording'

/** The lifted code of one story file. The generated SFC calls its methods. */
class LiftedScript extends Recording {
  private shared?: Set<object>
  /** For each constant, its objects that cannot be copied and that no field's function reads, as they were at first. */
  private readonly watched = new Map<string, [object, unknown[]][]>()

  constructor(
    plan: LiftedPlan,
    readOuter: unknown[],
    private readonly otherOuter: () => unknown[],
  ) {
    super(plan, readOuter)
  }

  /** Starts the replay for a story that is being mounted. */
  mount(): OwnData {
    this.shared ??= this.findShared()
    this.warnOfChanges()
    return new OwnData(this, this.shared)
  }

  /** The objects that stay one for all stories. The fields have been evaluated by now. */
  private findShared(): Set<object> {
    const { plan, values, outcomes, captured } = this
    const valuesOf = (names: Iterable<string>) => [...names].map((name) => values.get(name))
    const byDesign = new Set([
      ...reachOf(valuesOf(plan.shared)),
      ...this.outer,
      ...reachOf(this.otherOuter(), isCopyable),
    ])

    const names = [...plan.captured, ...captured.names]
    plan.steps.forEach(({ role, captures }, index) => {
      const { bringsSpy, bringsCode, changed } = outcomes[index]!
      if (bringsSpy && !bringsCode && (role === 'support' || changed.length > 0)) names.push(...captures)
    })
    const needed = plan.steps.flatMap(({ role, names }) => (role === 'needed' ? names : []))
    const uncopyable = [...reachOf(valuesOf(needed))].filter((it) => !isCopyable(it))
    const shared = new Set([...byDesign, ...reachOf([...valuesOf(names), ...captured.values, ...uncopyable])])
    // A function that a statement has put into shared data stays there, with all that it can reach.
    plan.steps.forEach(({ captures }, index) => {
      if (outcomes[index]!.changed.some((it) => shared.has(it)))
        for (const it of reachOf(valuesOf(captures))) shared.add(it)
    })

    const taken = new Set(byDesign)
    for (const name of needed) {
      const objects = [...reachOf([values.get(name)], (it) => !taken.has(it) && isData(it))].filter(
        (it) => !taken.has(it),
      )
      for (const it of objects) taken.add(it)
      this.watched.set(
        name,
        objects.filter((it) => shared.has(it) && isData(it)).map((it) => [it, contentOf(it)]),
      )
    }
    return shared
  }

  private warnOfChanges(): void {
    for (const [name, objects] of this.watched) {
      if (objects.every(([object, before]) => isSameList(before, contentOf(object)))) continue
      this.watched.delete(name)
      const problem =
        `An earlier story has changed ${name}, and this one shows that. A field uses ${name}, and it cannot be copied: ` +
        'it is state, an instance or the item of a v-for, or a function holds on to it.'
      const fix =
        'Make it where it is used: in :setup, in :loaders, or in a second constant that no field uses.'
      const { place } = this.plan.steps.find(({ names }) => names.includes(name))!
      console.warn(new VueSfcError('SHARED_STATE', problem, fix, place).message)
    }
  }
}

const contentOf = (object: object) => entriesOf(object).flatMap(([key, value]) => [key, value])

/** Lets generated SFCs reach the runtime. A CSF module imports the runtime before its SFC. */
export function offerLiftedRuntime(): void {
  const create = (...parameters: ConstructorParameters<typeof LiftedScript>) =>
    new LiftedScript(...parameters)
  Reflect.set(globalThis, Symbol.for(LIFTED_RUNTIME), create)
}
