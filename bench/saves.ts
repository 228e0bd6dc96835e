import { setTimeout as sleep } from 'node:timers/promises'
import type { Browser, Locator } from 'playwright-core'
import { launchBrowser } from '../__tests__/support/browser'
import { startDevServer, type DevServer } from '../__tests__/support/storybook'
import { Tab } from '../__tests__/support/tab'
import type { BenchProject, Projects } from './projects'
import { inTurn, ratio, type Row } from './report'

const WARM_UP_SAVES = 3
/** Lets the last save's work end before the next. */
const REST_MILLISECONDS = 2000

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

/** Opens a story, and returns a function that edits its arg and counts the milliseconds until that shows. */
async function saver({ project }: BenchProject, file: string, browser: Browser, servers: DevServer[]) {
  const server = await startDevServer(project)
  servers.push(server)
  const tab = await new Tab(await browser.newPage(), server.url).openStory('bench-card0--plain')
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
    project.edit(`src/Card0/${file}`, `label: '${old}'`, `label: '${next}'`)
    return Math.max(...(await shown)) - start
  }
  for (let count = 0; count < WARM_UP_SAVES; count++) await save()
  return save
}

export async function saves(projects: Projects, rounds: number): Promise<Row[]> {
  const browser = await launchBrowser()
  const servers: DevServer[] = []
  try {
    const { ours, csf } = await inTurn(rounds * 5, {
      ours: await saver(await projects.create('addon', 'stories-vue'), 'Card0.stories.vue', browser, servers),
      csf: await saver(await projects.create('addon', 'strings'), 'Card0.stories.ts', browser, servers),
    })
    return [ratio('from a save to canvas and panel', 'the same edit in CSF', [ours, csf], 'ms', 1)]
  } finally {
    await Promise.all([browser.close(), ...servers.map((server) => server.stop())])
  }
}
