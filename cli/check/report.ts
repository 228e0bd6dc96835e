import { groupBy, sortBy } from 'lodash'
import { counted, indent, section } from '../report-text'
import { failsRun, hasImproved, isFault, type Baseline } from './baseline'
import { VERDICTS, type Result, type Verdict } from './verdict'

const HEADINGS: Partial<Record<Verdict, string>> = {
  differs: 'Usage differs from the story',
  fails: 'Usage fails',
  unstable: 'The story differs from itself',
}
/** Many stories often share one of these reasons. */
const GROUPED_HEADINGS: Partial<Record<Verdict, string>> = {
  broken: 'The story is broken',
  none: 'There is no Usage',
}

const stories = ({ length }: unknown[]) => counted(length, 'story', 'stories')
const placeOf = ({ file, line, id }: Result) => `${file}${line ? `:${line}` : ''}  ${id}`

function detailsOf(result: Result): string {
  const { reason, verdict } = result
  const note = isFault(result, false) && result.note
  return `${placeOf(result)}\n${indent([reason ?? verdict, note].filter(Boolean).join('\n'))}`
}

const byReason = (results: Result[]) =>
  sortBy(Object.entries(groupBy(results, 'reason')), ([, { length }]) => -length).flatMap(([reason, all]) =>
    section(`${reason} (${stories(all)})`, all.map(placeOf)),
  )

/** Counts, then each story that needs a look, then whether the run passes. */
export function reportOf(results: Result[], baseline: Baseline, strict: boolean): string {
  const byVerdict = groupBy(results, 'verdict')
  const counts = VERDICTS.flatMap((it) => (byVerdict[it] ? `${byVerdict[it].length} ${it}` : []))
  const isKnown = ({ id, verdict }: Result) => baseline.get(id) === verdict
  const news = (verdict: string) => (byVerdict[verdict] ?? []).filter((it) => !isKnown(it))
  const known = results.filter((it) => it.verdict !== 'same' && isKnown(it))
  const unproven = results.filter(({ verdict }) => verdict !== 'same')
  const failing = results.filter((it) => failsRun(it, baseline, strict))

  const text = [
    `Checked ${stories(results)}: ${counts.join(', ')}.`,
    ...Object.entries(HEADINGS).flatMap(([verdict, heading]) =>
      section(`${heading} (${verdict}):`, news(verdict).map(detailsOf)),
    ),
    ...Object.entries(GROUPED_HEADINGS).flatMap(([verdict, heading]) =>
      section(`${heading} (${verdict}):`, byReason(news(verdict))),
    ),
    ...section(
      'Known from the baseline:',
      known.map((it) => `${placeOf(it)}: ${it.verdict}`),
    ),
    ...section(
      'Better than the baseline. To keep them so, run with --update-baseline:',
      results
        .filter((it) => hasImproved(it, baseline))
        .map((it) => `${placeOf(it)}: ${baseline.get(it.id)}, now ${it.verdict}`),
    ),
    failing.length === 0
      ? `Passed${unproven.length > 0 ? `, with no proof for ${stories(unproven)}` : ''}.`
      : `Failed for ${stories(failing)}. To accept that for now, run with --baseline FILE --update-baseline.`,
  ].join('\n\n')
  // A story's text must not steer the terminal.
  return `${text.replace(/(?!\n)\p{Cc}/gu, ' ')}\n`
}

const JSON_FIELDS = ['id', 'title', 'name', 'file', 'line', 'verdict', 'reason', 'usage', 'needs'] as const

/** Each story has every field, and `null` where it has no value. */
export function jsonOf(results: Result[]): string {
  const stories = results.map((it) => Object.fromEntries(JSON_FIELDS.map((key) => [key, it[key] ?? null])))
  return `${JSON.stringify({ stories }, null, 2)}\n`
}
