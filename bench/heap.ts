import type { Tab } from '../__tests__/support/tab'
import { inTurn, ratio, type Row } from './report'
import type { Run } from './run'
import { coldBuild, withBuild } from './static-build'
import { storyIds } from './stories'

const STORIES = 300

/** Shows one story after another in one preview. The results are megabytes, after a garbage collection. */
async function heapOf(tab: Tab) {
  const devTools = await tab.page.context().newCDPSession(tab.page)
  async function heap() {
    await devTools.send('HeapProfiler.collectGarbage')
    return (await devTools.send('Runtime.getHeapUsage')).usedSize / 2 ** 20
  }
  const [first, ...others] = storyIds(STORIES)
  await tab.openPreview(first!)
  await tab.canvas.getByText('Plain').waitFor()
  const before = await heap()
  // This runs in the page: a locator for each story would put Playwright's own objects on the heap.
  await tab.page.evaluate(async (ids) => {
    const channel = Reflect.get(window, '__STORYBOOK_ADDONS_CHANNEL__')
    for (const storyId of ids) {
      await new Promise((resolve) => {
        channel.on('storyFinished', function onFinished(story: { storyId: string }) {
          if (story.storyId === storyId) resolve(channel.off('storyFinished', onFinished))
        })
        channel.emit('setCurrentStory', { storyId, viewMode: 'story' })
      })
      const text = document.querySelector('#storybook-root .card')?.textContent?.toLowerCase()
      if (!text?.startsWith(storyId.split('--')[1]!)) throw new Error(`${storyId} did not render.`)
    }
  }, others)
  const total = await heap()
  return { total, growth: total - before }
}

export async function heap({ projects, rounds, browser }: Run): Promise<Row[]> {
  const storiesVue = await projects.create('rsbuild-10', 'storiesVue')
  const stock = await projects.create('rsbuild-10', 'stock')
  for (const project of [storiesVue, stock]) await coldBuild(project)
  const { ours, csf } = await inTurn(rounds, {
    ours: () => withBuild(browser, storiesVue, heapOf),
    csf: () => withBuild(browser, stock, heapOf),
  })
  const row = (measure: string, key: 'total' | 'growth') =>
    ratio(measure, 'CSF, no addon', [ours.map((it) => it[key]), csf.map((it) => it[key])], 'MB')
  return [
    row(`the preview's heap after ${STORIES} stories`, 'total'),
    row('its growth since the first story', 'growth'),
  ]
}
