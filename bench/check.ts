import { loadavg } from 'node:os'
import { join } from 'node:path'
import { repository } from '../__tests__/support/folders'
import { costOf } from './process-cost'
import { ratio, type Row } from './report'
import type { Run } from './run'
import { coldBuild, OUTPUT } from './static-build'

/** Runs `check` on 500 stories, and on the first 100. It takes minutes, so there is one round. */
export async function check({ projects }: Run): Promise<Row[]> {
  const project = await projects.create('vite-11', 'storiesVue')
  await coldBuild(project)

  async function checkFirst(count: number, ...flags: string[]) {
    const json = project.path('check.json')
    const command = [join(repository, 'dist/cli/bin.js'), 'check', project.path(OUTPUT), '--json', json]
    // The repository has the Playwright that the command needs.
    const cost = await costOf(project.node, [...command, ...flags], repository)
    const { stories } = JSON.parse(project.read('check.json')) as { stories: { verdict: string }[] }
    if (stories.filter(({ verdict }) => verdict === 'same').length !== count)
      throw new Error(`check did not prove ${count} stories.`)
    return cost
  }
  const few = await checkFirst(100, '--only', 'Bench/Card{?,1?}')
  const all = await checkFirst(500)
  return [
    {
      measure: '`check` on 500 stories, in seconds',
      against: '',
      results: [Math.round(all.wall)],
      detail: `${Math.round(all.cpu)} s of CPU, load average ${loadavg()[1]!.toFixed(1)}`,
    },
    ratio('its peak memory', '100 stories', [[all.memory], [few.memory]], 'MB'),
  ]
}
