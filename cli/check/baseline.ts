import { existsSync, readFileSync } from 'node:fs'
import { isPlainObject } from 'lodash'
import { CommandError } from '../arguments'
import { VERDICTS, type Result, type Verdict } from './verdict'

/** The known verdicts by story id. A story that is not in it is expected to be `same`. */
export type Baseline = Map<string, Verdict>

/** The verdicts on a Usage, from good to bad. The others are about the story. */
const RANKS: Verdict[] = ['same', 'none', 'differs', 'fails']

export function readBaseline(path: string, name: string, mayBeMissing: boolean): Baseline {
  if (!existsSync(path)) {
    if (mayBeMissing) return new Map()
    throw new CommandError(`There is no baseline ${name}. To make it, add --update-baseline.`)
  }
  try {
    const known = JSON.parse(readFileSync(path, 'utf8').replace(/^\uFEFF/, ''))
    if (!isPlainObject(known)) throw new Error('It is no object of verdicts by story id.')
    const entries = Object.entries<Verdict>(known)
    const wrong = entries.find(([, verdict]) => !VERDICTS.includes(verdict))
    if (wrong) throw new Error(`The value of "${wrong[0]}" is none of ${VERDICTS.join(', ')}.`)
    return new Map(entries)
  } catch (error) {
    throw new CommandError(
      `The baseline ${name} is damaged: ${(error as Error).message}\nMend it, or delete it and run with --update-baseline.`,
    )
  }
}

/** The baseline after a run. A story that `--only` has passed over keeps its verdict, and one that is gone loses it. */
export function updatedBaseline(known: Baseline, results: Result[], allIds: string[]): Baseline {
  const verdicts = new Map([...known, ...results.map(({ id, verdict }) => [id, verdict] as const)])
  return new Map(
    allIds
      .toSorted()
      .flatMap((id) => ((verdicts.get(id) ?? 'same') === 'same' ? [] : [[id, verdicts.get(id)!]])),
  )
}

export const baselineText = (baseline: Baseline): string =>
  `${JSON.stringify(Object.fromEntries(baseline), null, 2)}\n`

export function hasImproved({ id, verdict }: Result, baseline: Baseline): boolean {
  const known = baseline.get(id) ?? 'same'
  if (verdict === 'same') return known !== 'same'
  return RANKS.includes(verdict) && RANKS.indexOf(verdict) < RANKS.indexOf(known)
}

export const isFault = ({ verdict }: Result, strict: boolean): boolean =>
  verdict === 'differs' || verdict === 'fails' || (strict && verdict === 'none')

export const failsRun = (result: Result, baseline: Baseline, strict: boolean): boolean =>
  isFault(result, strict) && baseline.get(result.id) !== result.verdict && !hasImproved(result, baseline)
