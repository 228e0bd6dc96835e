// Only running `addTotals(rows)` shows whether it builds a field's data, or sets up the story as `provideRows(rows)` does.
import { effectScope, type EffectScope } from 'vue'
import { VueSfcError } from '../../../contract/error'
import type { WatchedStatement } from '../../../contract/lifted-plan'
import { isCopyable } from '../../render/contents'
import { noteContents, reachOf, valuesBehind } from './reach'

export type Declared = Record<string, unknown>

/** What one group of statements did when the file loaded. */
interface Outcome {
  hasChanged?: boolean
  hasThrown?: boolean
  /** Holds the watchers that they started. */
  scope: EffectScope
}

/** A statement that has been passed while the file loads. */
interface Passed {
  statement: WatchedStatement
  /** Whether a later statement has changed its constants. */
  isOutdated(): boolean
  warnings: unknown[][]
}

/** Decides which statements have done their work when the file has loaded, and which each story must run. */
export class Trials {
  private readonly outcomes = new Map<number, Outcome>()
  private passed: Passed[] = []

  constructor(readonly statements: WatchedStatement[]) {}

  runsInStory({ trial }: WatchedStatement): boolean {
    const outcome = trial && this.outcomes.get(trial.group)
    return !outcome?.hasChanged || !!outcome.hasThrown
  }

  /** `constants` are the script's that the statement may touch, and `outer` the imports and the plain script's. */
  trial(index: number, constants: unknown[], outer: unknown[], run: () => Declared | undefined): Declared {
    const statement = this.statements[index]!
    const { group, surelyChanges } = statement.trial!
    const outcome = this.outcomes.get(group) ?? { scope: effectScope(true) }
    this.outcomes.set(group, outcome)
    // An instance of another module, such as a router, is that module's to keep, and no data of this file.
    const imported = [...reachOf(outer.flatMap(valuesBehind), isCopyable)].filter(isCopyable)
    const hasChanged = noteContents([...reachOf(constants), ...imported])

    // Vue warns of `provide` and of hooks here. That is no fault in a statement that each story runs again.
    const [{ warn }, warnings] = [console, [] as unknown[][]]
    console.warn = (...message) => warnings.push(message)
    let declared: Declared = {}
    try {
      if (!outcome.hasThrown) declared = outcome.scope.run(run) ?? {}
    } catch {
      // It runs again in each story, and throws there if the fault is its own.
      outcome.hasThrown = true
    }
    console.warn = warn

    outcome.hasChanged ||= surelyChanges || hasChanged()
    this.skip(index, constants, warnings)
    return declared
  }

  /** Stands at the place of a statement that needs a mounted story. */
  skip(index: number, constants: unknown[], warnings: unknown[][] = []): void {
    const statement = this.statements[index]!
    this.passed.push({ statement, isOutdated: noteContents(reachOf(constants)), warnings })
  }

  /** Follows the last lifted statement. */
  finish(): void {
    for (const { statement, isOutdated, warnings } of this.passed) {
      if (!this.runsInStory(statement)) {
        for (const message of warnings) console.warn(...withPlace(message, statement))
        continue
      }
      if (statement.trial) this.outcomes.get(statement.trial.group)!.scope.stop()
      if (isOutdated()) console.warn(earlyRead(statement).message)
    }
    this.passed = []
  }
}

function withPlace(message: unknown[], { place }: WatchedStatement): unknown[] {
  if (!String(message[0]).startsWith('[Vue warn]')) return message
  const problem = `This statement changes what a field uses, so it runs only once, before any story is mounted. ${message[0]}`
  const fix = 'Split it in two: one statement that builds the data, and one that sets up the story.'
  return [new VueSfcError('FIELD_USES_STATE', problem, fix, place).message]
}

function earlyRead({ mentions, place }: WatchedStatement): VueSfcError {
  const problem =
    `This statement reads ${mentions.join(' or ')}, which a field uses and a later statement changes. ` +
    'That change is made when the file loads, so this statement sees it already.'
  return new VueSfcError('EARLY_READ', problem, 'Move this statement below the change.', place)
}
