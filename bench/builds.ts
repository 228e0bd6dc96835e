import { editorRows } from './editor-cost'
import type { Cost } from './process-cost'
import { HOSTS, type BenchProject, type HostName, type VariantName } from './projects'
import { inTurn, ratio, type Row } from './report'
import type { Run } from './run'
import { coldBuild, docsTable, withBuild } from './static-build'

/** Builds each variant once a round, and checks that all of them show the same docs table. */
async function coldBuilds({ projects, rounds, browser }: Run, host: HostName, names: VariantName[]) {
  const made = {} as Record<VariantName, BenchProject>
  for (const name of names) made[name] = await projects.create(host, name)
  const tasks = Object.fromEntries(names.map((name) => [name, () => coldBuild(made[name])]))
  const costs = await inTurn(rounds, tasks as Record<VariantName, () => Promise<Cost>>)

  const tables = new Set<string>()
  for (const name of names) tables.add(await withBuild(browser, made[name], docsTable))
  if (tables.size > 1) throw new Error(`The docs tables differ on ${host}: ${[...tables].join('; ')}.`)
  const compare = (
    ours: VariantName,
    theirs: VariantName,
    kind: keyof Cost = 'cpu',
  ): [number[], number[]] => [costs[ours].map((cost) => cost[kind]), costs[theirs].map((cost) => cost[kind])]
  return { compare, made }
}

export async function buildsOn(host: HostName, run: Run): Promise<Row[]> {
  // Our framework cannot be had without the addon.
  const isOurs = host === 'webpack-11'
  const { compare } = await coldBuilds(
    run,
    host,
    isOurs ? ['storiesVue', 'stock'] : ['storiesVue', 'stock', 'csf'],
  )
  const { label } = HOSTS[host]
  const measure = `cold build of \`.stories.vue\` on ${label}`
  const against = isOurs ? 'string templates' : 'string templates, no addon'
  return [
    ratio(`${measure}, CPU`, against, compare('storiesVue', 'stock'), 's'),
    ratio(`${measure}, peak memory`, against, compare('storiesVue', 'stock', 'memory'), 'MB'),
    ...(isOurs
      ? []
      : [ratio(`plain CSF with the addon on ${label}, CPU`, 'no addon', compare('csf', 'stock'), 's')]),
  ]
}

export async function editorCost(run: Run): Promise<Row[]> {
  const { compare, made } = await coldBuilds(run, 'webpack-11', ['noEditor', 'storiesVue'])
  return editorRows(compare('storiesVue', 'noEditor'), made.storiesVue, made.noEditor)
}
