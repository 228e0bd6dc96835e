import { startDevServer } from '../__tests__/support/storybook'
import { Tab } from '../__tests__/support/tab'
import { HOSTS, type BenchProject, type HostName } from './projects'
import { inTurn, ratio, type Row } from './report'
import type { Run } from './run'

/** The seconds from `storybook dev`, with no cache, until the manager shows a story. */
async function timeToStory({ browser }: Run, project: BenchProject): Promise<number> {
  project.clearCaches()
  const page = await browser.newPage()
  const start = performance.now()
  const server = await startDevServer(project, { node: project.node })
  try {
    const tab = await new Tab(page, server.url).openStory('bench-card0--plain')
    await tab.canvas.getByText('Plain').waitFor({ timeout: 120_000 })
    return (performance.now() - start) / 1000
  } finally {
    await page.close()
    await server.stop()
  }
}

export async function devStart(host: HostName, run: Run): Promise<Row> {
  const storiesVue = await run.projects.create(host, 'storiesVue')
  const stock = await run.projects.create(host, 'stock')
  const { ours, strings } = await inTurn(run.rounds, {
    ours: () => timeToStory(run, storiesVue),
    strings: () => timeToStory(run, stock),
  })
  const measure = `dev server on ${HOSTS[host].label}, from start to the first story`
  return ratio(measure, 'string templates', [ours, strings], 's')
}
