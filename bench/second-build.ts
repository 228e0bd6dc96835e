import { inTurn, ratio, type Row } from './report'
import type { Run } from './run'
import { build, coldBuild, withBuild } from './static-build'

export async function secondBuild({ projects, rounds, browser }: Run): Promise<Row[]> {
  const project = await projects.create('webpack-11', 'cached')
  const uncached = await projects.create('webpack-11', 'storiesVue')
  let label = 'Plain'
  const { pair, plain } = await inTurn(rounds, {
    plain: async () => (await coldBuild(uncached)).cpu,
    async pair() {
      const cold = await coldBuild(project)
      project.edit(project.storyFile, `label: '${label}'`, `label: '${(label += 'Again')}'`)
      const second = await build(project)
      await withBuild(browser, project, async (tab) => {
        await tab.openPreview('bench-card0--plain')
        await tab.canvas.getByText(label).waitFor()
      })
      return { cold: cold.cpu, second: second.cpu }
    },
  })
  const [cold, second] = [pair.map((it) => it.cold), pair.map((it) => it.second)]
  const measure = 'second build with our framework and `fsCache`, one file changed, CPU'
  return [
    ratio(measure, 'its cold build', [second, cold], 's'),
    ratio('the same', 'a cold build without `fsCache`', [second, plain], 's'),
  ]
}
