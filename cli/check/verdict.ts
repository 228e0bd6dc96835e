import { capitalize } from '@vue/shared'
import type { Needs, StoryRun, UsagePlace, UsageRun, UsageToRun } from '../../contract/check'
import { firstDifference, type Difference } from './compare'
import type { IndexedStory } from './site'
import { PageLost, type Tab } from './tab'

export const VERDICTS = ['same', 'differs', 'fails', 'none', 'unstable', 'broken'] as const
export type Verdict = (typeof VERDICTS)[number]

interface Finding {
  verdict: Verdict
  reason?: string
  needs?: Needs
  difference?: Difference
}

export interface Result extends IndexedStory, Omit<Finding, 'difference'> {
  line?: number
  usage?: string
  /** What Usage leaves out, and what an app must supply. */
  note?: string
  docs?: StoryRun['docs']
}

export async function checkStory(tab: Tab, indexed: IndexedStory, siteUrl: string): Promise<Result> {
  let story: StoryRun | undefined
  const { verdict, reason, needs } = await judge().catch((error): Finding => {
    if (error instanceof PageLost) return { verdict: 'broken', reason: `It ${error.message}` }
    throw error
  })
  const { line, docs, usage } = story ?? {}
  const { code, note } = usage && 'code' in usage ? usage : {}
  // A folder's port is another in each run.
  return {
    ...indexed,
    line,
    verdict,
    reason: reason?.replaceAll(siteUrl, '/'),
    usage: code,
    note,
    needs,
    docs,
  }

  async function judge(): Promise<Finding> {
    const runStory = (otherRandoms = false) => tab.call('runStory', indexed.id, otherRandoms)
    const first = (story = await runStory())
    const finding = await tryUsage(tab, indexed.id, first, siteUrl)
    if (finding.verdict !== 'differs') return finding

    // A difference is blamed on Usage only if it comes again, and the story is steady up to that place.
    const again = await tryUsage(tab, indexed.id, (story = await runStory()), siteUrl)
    if (!again.difference) return again
    const { step, node } = again.difference
    for (const other of [first, await runStory(true)]) {
      const own = firstDifference(story, other.steps)
      if (own && (own.step - step || own.node - node) <= 0)
        return { verdict: 'unstable', reason: describe(own, 'once', 'then'), needs: again.needs }
    }
    return again
  }
}

async function tryUsage(tab: Tab, id: string, story: StoryRun, siteUrl: string): Promise<Finding> {
  const { usage, steps } = story
  const { error } = steps[0]!
  if (error && !error.isUncaught)
    return { verdict: 'broken', reason: `It throws ${firstLine(error.message)}` }
  if (!usage || 'reason' in usage) return { verdict: 'none', reason: usage?.reason }
  if (usage.code.includes(new URL(siteUrl).origin))
    return {
      verdict: 'fails',
      reason: 'It has the address of a file in this Storybook, in place of an import.',
    }

  const tryAt = async (place: UsagePlace) => {
    const run = await runUsage(tab, id, usage, place)
    return { ...findingOf(story, run), needs: run.needs, lacksFiles: run.lacksFiles }
  }
  let finding = await tryAt('alone')
  if (finding.verdict === 'fails' && finding.lacksFiles) finding = await tryAt('after the render function')
  if (!story.hasWrappers || !['differs', 'fails'].includes(finding.verdict)) return finding

  // Usage leaves out the wrappers by design. But to show them, the story file's script must run, and that may do what
  // Usage has wrongly dropped. If so, Usage is also right when it only stands beside them.
  const wrapped = await tryAt('in the wrappers')
  return wrapped.verdict === 'same' && (await tryAt('beside the wrappers')).verdict === 'same'
    ? finding
    : wrapped
}

const runUsage = (tab: Tab, id: string, usage: UsageToRun, place: UsagePlace): Promise<UsageRun> =>
  tab.call('runUsage', id, usage, place).catch((error) => {
    if (error instanceof PageLost) return { steps: [], problem: `It ${error.message}` }
    throw error
  })

function findingOf(story: StoryRun, { steps, problem, obstacle }: UsageRun): Finding {
  if (obstacle) return { verdict: 'none', reason: obstacle }
  if (problem) return { verdict: 'fails', reason: problem }
  const difference = firstDifference(story, steps)
  const upToDifference = story.steps.slice(0, difference && difference.step + 1)
  for (const [at, { when, error: own }] of upToDifference.entries()) {
    const { error } = steps[at] ?? {}
    if (error && (!own || (own.isUncaught && !error.isUncaught)))
      return { verdict: 'fails', reason: `${capitalize(when)}, it throws ${firstLine(error.message)}` }
    // What a story shows after an error of its own is nothing to compare with.
    if (difference && own && !own.isUncaught)
      return { verdict: 'broken', reason: `${capitalize(when)}, it throws ${firstLine(own.message)}` }
  }
  return difference
    ? { verdict: 'differs', reason: describe(difference, 'story', 'Usage'), difference }
    : { verdict: 'same' }
}

const firstLine = (text: string) => text.trim().split('\n')[0]!

const describe = ({ when, path, story, other }: Difference, one: string, another: string) =>
  `${capitalize(when)}${path && `, in ${path}`}:\n  ${one}: ${story}\n  ${another}: ${other}`
