import { availableParallelism } from 'node:os'
import { resolve } from 'node:path'
import { CommandError } from '../arguments'
import { progressOn } from '../progress'
import type { Terminal } from '../terminal'
import type { CheckRequest } from './arguments'
import { baselineText, failsRun, readBaseline, updatedBaseline, type Baseline } from './baseline'
import { launchBrowser } from './browser'
import { publish } from './publish'
import { Manifest } from './publish/manifest'
import { jsonOf, reportOf } from './report'
import { openSite, selectStories, type IndexedStory, type Site } from './site'
import { Tab } from './tab'
import { checkStory, type Result } from './verdict'
import { writeWhole } from './write-file'

/** A tab often waits for a frame, so there is one more than there are cores. */
const TABS = Math.min(availableParallelism() + 1, 8)

export async function runCheck(request: CheckRequest, terminal: Terminal): Promise<number> {
  const { cwd, stdout } = terminal
  const { baseline: baselineName, updateBaseline, strict } = request
  let baseline: Baseline = baselineName
    ? readBaseline(resolve(cwd, baselineName), baselineName, updateBaseline)
    : new Map()
  const site = await openSite(cwd, request.target)
  let results: Result[]
  let manifest: Manifest | undefined
  try {
    if (request.write) manifest = new Manifest(site.folder!)
    results = await checkStories(site, selectStories(site.stories, request.only), request, terminal)
  } finally {
    site.stop()
  }

  if (updateBaseline)
    baseline = updatedBaseline(
      baseline,
      results,
      site.stories.map(({ id }) => id),
    )
  stdout.write(reportOf(results, baseline, strict))
  if (request.json) writeWhole(resolve(cwd, request.json), jsonOf(results))
  if (updateBaseline) {
    writeWhole(resolve(cwd, baselineName!), baselineText(baseline))
    stdout.write(`Wrote the baseline ${baselineName}.\n`)
  }
  if (manifest) stdout.write(`${publish(site.folder!, results, manifest)}\n`)
  return results.some((it) => failsRun(it, baseline, strict)) ? 1 : 0
}

async function checkStories(
  site: Site,
  stories: IndexedStory[],
  request: CheckRequest,
  { cwd, stderr }: Terminal,
) {
  const browser = await launchBrowser(cwd)
  try {
    const tabs = stories.slice(0, TABS).map(() => new Tab(browser, site.url, request.timeoutSeconds))
    if (!(await tabs[0]!.call('hasCompiler')))
      throw new CommandError(
        'This Storybook has no compiler for Usage, which comes with the editor.\n' +
          'Take panel: { edit: false } out of the options of the addon, at least for the build that you check.',
      )
    const progress = progressOn(stderr, { verb: 'Checked', things: 'stories', fewest: 2 })
    const results: Result[] = []
    let done = 0
    // The tabs share one iterator, so each takes the next story that is free.
    const queue = stories.entries()
    await Promise.all(
      tabs.map(async (tab) => {
        for (const [at, story] of queue) {
          results[at] = await checkStory(tab, story, site.url)
          progress(++done, stories.length)
        }
      }),
    )
    return results
  } finally {
    await browser.close()
  }
}
