import { rmSync } from 'node:fs'
import { storybookCommand } from '../__tests__/support/storybook'
import { costOf, type Cost } from './process-cost'
import type { BenchProject, Projects } from './projects'
import { inTurn, ratio, type Row } from './report'

function coldBuild({ project, host }: BenchProject): () => Promise<Cost> {
  return async () => {
    for (const { root } of [project, host])
      rmSync(`${root}/node_modules/.cache`, { recursive: true, force: true })
    const cost = await costOf(
      [storybookCommand(project.root), 'build', '--quiet', '--disable-telemetry'],
      project.root,
    )
    const { entries } = JSON.parse(project.read('storybook-static/index.json'))
    if (Object.keys(entries).length !== 500) throw new Error(`${project.root} did not build 500 stories.`)
    return cost
  }
}

export async function builds(projects: Projects, rounds: number): Promise<Row[]> {
  const costs = await inTurn(rounds, {
    stringsWithAddon: coldBuild(await projects.create('addon', 'strings')),
    strings: coldBuild(await projects.create('stock', 'strings')),
    storiesVue: coldBuild(await projects.create('addon', 'stories-vue')),
    sfcPerStory: coldBuild(await projects.create('addon', 'sfc-per-story')),
    framework: coldBuild(await projects.create('framework', 'stories-vue')),
  })
  type Name = keyof typeof costs
  const kinds = { cpu: ['CPU', 's'], wall: ['wall time', 's'], memory: ['peak memory', 'MB'] } as const
  const compare = (measure: string, against: string, names: [Name, Name], targets: Partial<Cost>) =>
    (Object.keys(kinds) as (keyof Cost)[]).map((kind) => {
      const [ours, theirs] = names.map((name) => costs[name].map((cost) => cost[kind]))
      const [label, unit] = kinds[kind]
      return ratio(`${measure}, ${label}`, against, [ours!, theirs!], unit, targets[kind])
    })

  const onOld = 'cold build of `.stories.vue` on 8.6'
  return [
    ...compare(onOld, 'string templates, no addon', ['storiesVue', 'strings'], { cpu: 1.15, memory: 1.15 }),
    ...compare(onOld, 'one SFC per story', ['storiesVue', 'sfcPerStory'], { cpu: 0.8 }),
    ...compare(
      'the same with our framework on 10',
      'string templates on stock 8.6',
      ['framework', 'strings'],
      { cpu: 0.6 },
    ),
    ...compare('plain CSF with the addon', 'without it', ['stringsWithAddon', 'strings'], { cpu: 1.05 }),
  ]
}
