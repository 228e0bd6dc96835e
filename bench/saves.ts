import { setTimeout as sleep } from 'node:timers/promises'
import type { BrowserContext, Locator } from 'playwright-core'
import { startDevServer, type DevServer } from '../__tests__/support/storybook'
import { Tab } from '../__tests__/support/tab'
import { HOSTS, type BenchProject, type HostName } from './projects'
import { inTurn, median, ratio, type Row } from './report'
import type { Run } from './run'

const WARM_UP_SAVES = 2
const SAVES_PER_ROUND = 3
/** Lets the last save's work end before the next. */
const REST_MILLISECONDS = 1000

/** Resolves with the page's clock when the element of this id first holds a text. */
const shownAt = (body: Locator, id: string, text: string) =>
  body.evaluate(
    (body, [id, text]) =>
      new Promise<number>((resolve) => {
        const observer = new MutationObserver(() => {
          if (!body.querySelector(`#${id}`)?.textContent?.includes(text!)) return
          observer.disconnect()
          resolve(Date.now())
        })
        observer.observe(body, { childList: true, characterData: true, subtree: true })
      }),
    [id, text],
  )

/** Opens a story, and returns a function that edits its arg a few times, and tells how many milliseconds that takes to show. */
async function saver(project: BenchProject, context: BrowserContext, servers: DevServer[]) {
  const server = await startDevServer(project, { node: project.node })
  servers.push(server)
  const tab = await new Tab(await context.newPage(), server.url).openStory('bench-card0--plain')
  await tab.panel.code.getByText('Plain').first().waitFor({ timeout: 120_000 })
  let label = 'Plain'

  async function save(): Promise<number> {
    const [old, next] = [label, (label = `Saved${Date.now()}`)]
    const shown = Promise.all([
      shownAt(tab.preview.locator('body'), 'storybook-root', next),
      shownAt(tab.page.locator('body'), 'vue-sfc-source', next),
    ])
    await sleep(REST_MILLISECONDS)
    const start = Date.now()
    project.edit(project.storyFile, `label: '${old}'`, `label: '${next}'`)
    return Math.max(...(await shown)) - start
  }
  for (let count = 0; count < WARM_UP_SAVES; count++) await save()
  return async () => {
    const times = []
    while (times.length < SAVES_PER_ROUND) times.push(await save())
    return median(times)
  }
}

export async function saves(host: HostName, { projects, rounds, browser }: Run): Promise<Row> {
  const context = await browser.newContext()
  const servers: DevServer[] = []
  try {
    const { ours, csf } = await inTurn(rounds, {
      ours: await saver(await projects.create(host, 'storiesVue'), context, servers),
      csf: await saver(await projects.create(host, 'csf'), context, servers),
    })
    const measure = `from a save to canvas and panel on ${HOSTS[host].label}`
    return ratio(measure, 'the same edit in CSF', [ours, csf], 'ms')
  } finally {
    await Promise.all([context.close(), ...servers.map((server) => server.stop())])
  }
}
