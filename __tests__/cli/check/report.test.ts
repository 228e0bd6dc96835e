import { failsRun, updatedBaseline, type Baseline } from '../../../cli/check/baseline'
import { reportOf } from '../../../cli/check/report'
import { VERDICTS, type Verdict } from '../../../cli/check/verdict'
import { resultOf } from './results'

const baselineOf = (known: Record<string, Verdict>): Baseline => new Map(Object.entries(known))

test.each<[Verdict | undefined, boolean, Verdict[]]>([
  [undefined, false, ['differs', 'fails']],
  [undefined, true, ['differs', 'fails', 'none']],
  ['none', true, ['differs', 'fails']],
  ['differs', true, ['fails']],
  ['fails', true, []],
  ['unstable', false, ['differs', 'fails']],
])('with the known verdict %s and strict %s, the run fails for %j', (known, strict, failing) => {
  const baseline = baselineOf(known ? { a: known } : {})
  expect(VERDICTS.filter((it) => failsRun(resultOf('a', it), baseline, strict))).toEqual(failing)
})

test('an updated baseline is sorted, keeps a story that was not checked, and drops one that is gone or right', () => {
  const known = baselineOf({ skipped: 'fails', gone: 'fails', mended: 'differs' })
  const results = [resultOf('mended', 'same'), resultOf('new', 'none')]
  expect([...updatedBaseline(known, results, ['skipped', 'new', 'mended'])]).toEqual([
    ['new', 'none'],
    ['skipped', 'fails'],
  ])
})

test('the report has counts, each fault with its place, and refusals by their reason', () => {
  const results = [
    resultOf('a', 'same'),
    resultOf('b', 'differs', {
      line: 7,
      reason: 'At first:\n  story: "\x1b[2J"',
      note: 'Usage leaves out its decorators.',
    }),
    resultOf('c', 'none', { reason: 'It has mixins.' }),
    resultOf('d', 'none', { reason: 'It is drawn by code.' }),
    resultOf('e', 'none', { reason: 'It is drawn by code.' }),
    resultOf('f', 'fails', { reason: 'It throws.' }),
  ]
  expect(reportOf(results, baselineOf({ a: 'fails', f: 'fails' }), false)).toBe(
    `Checked 6 stories: 1 same, 1 differs, 1 fails, 3 none.

Usage differs from the story (differs):
  src/Tag.stories.ts:7  b
    At first:
      story: " [2J"
    Usage leaves out its decorators.

There is no Usage (none):
  It is drawn by code. (2 stories)
    src/Tag.stories.ts  d
    src/Tag.stories.ts  e
  It has mixins. (1 story)
    src/Tag.stories.ts  c

Known from the baseline:
  src/Tag.stories.ts  f: fails

Better than the baseline. To keep them so, run with --update-baseline:
  src/Tag.stories.ts  a: fails, now same

Failed for 1 story. To accept that for now, run with --baseline FILE --update-baseline.
`,
  )
})

test('a run that passes says how many stories it has not proven', () => {
  const broken = ['a', 'b'].map((id) => resultOf(id, 'broken', { reason: 'It throws.' }))
  const report = reportOf(broken, baselineOf({}), true)
  expect(report).toContain('It throws. (2 stories)')
  expect(report).toContain('Passed, with no proof for 2 stories.')
})
