import { inject, type InjectionKey } from 'vue'
import { VueSfcError } from '../../../contract/error'
import {
  LIFTED_RUNTIME,
  type LiftedConstant,
  type LiftedPlan,
  type ScriptData,
  type WatchedStatement,
} from '../../../contract/lifted-plan'
import { isOptionsObject } from '../../render/component-identity'
import { isCopyable } from '../../render/contents'
import type { Copies } from '../../render/copies'
import { isEmptySpy } from '../../storybook/spies'
import { isStoryData, noteContents, reachOf, valuesBehind } from './reach'
import { Trials, type Declared } from './trials'

export const COPIES = Symbol.for('vue-sfc/copies') as InjectionKey<Copies>

/** Whether a value may have code that works on other data: it is a function or an instance that does something. */
const mayHoldCode = (it: object) =>
  !isCopyable(it as unknown) &&
  !(it instanceof RegExp) &&
  !isOptionsObject(it) &&
  !('isAction' in it) &&
  !isEmptySpy(it)

/** The lifted code of one story file. The generated SFC calls its methods. */
export class LiftedScript extends Trials {
  private values: Declared = {}
  private shared?: Set<object>
  /** For each declaration, whether a story has changed the file's own objects, and not its copies of them. */
  private readonly sharedChecks = new Map<LiftedConstant, () => boolean>()
  /** The constants that have had their `FIELD_MISSES_CHANGE`, which every mount would repeat. */
  private readonly reported = new Set<string>()

  constructor(readonly plan: LiftedPlan) {
    super(plan.statements)
  }

  /** The objects that stay one for all stories. `items` are those of the stories' `v-for`s. */
  sharedObjects({ constants, outer }: ScriptData, items: () => unknown[]): Set<object> {
    if (!this.shared) {
      this.values = constants()
      this.shared = this.findShared(Object.values(outer()), items())
    }
    return this.shared
  }

  /** One story's copy of each constant that it reads. */
  copyConstants(copies: Copies): Declared {
    const { plan, values, shared } = this
    return Object.fromEntries(plan.copied.map((name) => [name, copies.ofConstant(values[name], shared!)]))
  }

  /** Starts the `<script setup>` of a story. The result takes the place of the lifted statements there. */
  mount() {
    for (const [constant, hasChanged] of this.sharedChecks) {
      if (!hasChanged()) continue
      this.sharedChecks.delete(constant)
      console.warn(sharedState(constant).message)
    }
    const { statements, reported } = this
    const values = this.copyConstants(inject(COPIES)!)
    const noteCopy = (name: string) =>
      noteContents([...reachOf([values[name]], isCopyable)].filter(isCopyable))
    const names = new Set(statements.flatMap(({ changes }) => changes))
    const changeChecks = new Map([...names].map((name) => [name, noteCopy(name)]))
    return {
      values,
      trial: (index: number, run: () => Declared | undefined) =>
        this.runsInStory(statements[index]!) ? run() : values,
      /** Follows a statement that may change what a field has read. */
      check(index: number): void {
        const statement = statements[index]!
        const changed = statement.changes.filter((name) => !reported.has(name) && changeChecks.get(name)!())
        for (const name of changed) reported.add(name)
        if (changed.length > 0) console.warn(missedChange(statement).message)
      },
    }
  }

  private findShared(outerValues: unknown[], items: unknown[]): Set<object> {
    const { plan, values } = this
    const valuesOf = (names: string[]) => names.map((name) => values[name])
    const needed = plan.constants.flatMap(({ names }) => names)
    const outer = reachOf(outerValues.flatMap(valuesBehind), isCopyable)
    const byDesign = new Set([...outer, ...reachOf(valuesOf(plan.shared))])

    const held = [...valuesOf(plan.captured), ...items]
    for (const { names, handsOver } of plan.constants) {
      if (!handsOver) continue
      const [made, given] = [reachOf(valuesOf(names)), reachOf(valuesOf(handsOver))]
      const code = [...made].filter((it) => mayHoldCode(it) && !given.has(it) && !outer.has(it))
      if (code.length > 0) held.push(...valuesOf(handsOver))
      if (code.some((it) => typeof it === 'function' && !('mock' in it))) held.push(...valuesOf(names))
    }
    const uncopyable = [...reachOf(valuesOf(needed))].filter((it) => !isCopyable(it))

    // Each object is reported under the first constant that has it.
    const taken = new Set(byDesign)
    for (const constant of plan.constants) {
      const reached = reachOf(valuesOf(constant.names), (it) => !taken.has(it) && isStoryData(it))
      const objects = [...reached].filter((it) => !taken.has(it))
      for (const it of objects) taken.add(it)
      this.sharedChecks.set(constant, noteContents(objects))
    }
    return new Set([...byDesign, ...reachOf([...held, ...uncopyable])])
  }
}

function sharedState({ names, place }: LiftedConstant): VueSfcError {
  const name = names.join(' or ')
  const problem =
    `An earlier story has changed ${name}, and this one shows that. A field uses ${name}, and it cannot be copied: ` +
    'it is state, an instance or the item of a v-for, or a function holds on to it.'
  const fix = 'Make it where it is used: in :setup, in :loaders, or in a second constant that no field uses.'
  return new VueSfcError('SHARED_STATE', problem, fix, place)
}

function missedChange({ changes, place }: WatchedStatement): VueSfcError {
  const problem =
    `This statement changes ${changes.join(' or ')}, which a field uses. The field does not see that: ` +
    'it is evaluated before any story is mounted, and the statement needs a mounted story.'
  const fix = 'Build the constant without state, or let this statement work on a copy of it.'
  return new VueSfcError('FIELD_MISSES_CHANGE', problem, fix, place)
}

/** Lets generated SFCs reach the runtime. A CSF module imports the runtime before its SFC. */
export function offerLiftedRuntime(): void {
  Reflect.set(globalThis, Symbol.for(LIFTED_RUNTIME), (plan: LiftedPlan) => new LiftedScript(plan))
}
