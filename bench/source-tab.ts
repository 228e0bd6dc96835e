import { startDevServer } from '../__tests__/support/storybook'
import { Tab } from '../__tests__/support/tab'
import { HOSTS, type HostName } from './projects'
import type { Row } from './report'
import type { Run } from './run'
import { build, withBuild } from './static-build'

const FILES = 5

/** Clicks the Source tab, and resolves with the milliseconds until the panel has code. */
const timeToCode = (tab: Tab) =>
  tab.page.getByRole('tab', { name: 'Source' }).evaluate(
    (button: HTMLElement) =>
      new Promise<number>((resolve) => {
        const start = performance.now()
        const observer = new MutationObserver(() => {
          if (!document.querySelector('#vue-sfc-source pre')?.textContent?.includes('label="Plain"')) return
          observer.disconnect()
          resolve(performance.now() - start)
        })
        observer.observe(document.body, { childList: true, characterData: true, subtree: true })
        button.click()
      }),
  )

/** Each time is for another file, whose plan nobody has asked for yet. */
async function timesIn(tab: Tab): Promise<number[]> {
  const times = []
  for (let file = 0; file < FILES; file++) {
    await tab.page.goto(`${tab.url}/?path=/story/bench-card${file}--plain`)
    await tab.canvas.getByText('Plain').waitFor({ timeout: 120_000 })
    await tab.page.waitForLoadState('networkidle', { timeout: 3000 }).catch(() => {})
    await tab.selectPanel('Controls')
    times.push(await timeToCode(tab))
    await tab.selectPanel('Controls')
  }
  return times
}

export async function sourceTab(host: HostName, { projects, browser }: Run): Promise<Row[]> {
  const project = await projects.create(host, 'csf')
  const row = (place: string, results: number[]): Row => ({
    measure: `from opening the Source tab to code, ${place} on ${HOSTS[host].label}, in ms`,
    against: '',
    results,
    detail: `the first time ${Math.round(results[0]!)} ms`,
  })
  await build(project)
  const built = await withBuild(browser, project, timesIn)
  const server = await startDevServer(project, { node: project.node })
  const page = await browser.newPage()
  try {
    return [row('static build', built), row('dev server', await timesIn(new Tab(page, server.url)))]
  } finally {
    await page.close()
    await server.stop()
  }
}
