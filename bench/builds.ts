import { editorRows } from './editor-cost'
import type { Cost } from './process-cost'
import { HOSTS, type BenchProject, type HostName, type VariantName } from './projects'
import { inTurn, ratio, type Row } from './report'
import type { Run } from './run'
import { coldBuild, docsTable, withBuild } from './static-build'

type Name = `${HostName} ${VariantName}`
type Compare = (ours: Name, theirs: Name, kind?: keyof Cost) => [number[], number[]]

/** Builds each variant once a round, and checks that all those of one host show the same docs table. */
async function coldBuilds({ projects, rounds, browser }: Run, names: Name[]) {
  const made = {} as Record<Name, BenchProject>
  const partsOf = (name: Name) => name.split(' ') as [HostName, VariantName]
  for (const name of names) made[name] = await projects.create(...partsOf(name))
  const tasks = Object.fromEntries(names.map((name) => [name, () => coldBuild(made[name])]))
  const costs = await inTurn(rounds, tasks as Record<Name, () => Promise<Cost>>)

  const tables = new Map<HostName, string>()
  for (const name of names) {
    const [host] = partsOf(name)
    const table = await withBuild(browser, made[name], docsTable)
    console.error(`${name} has the docs table: ${table}`)
    if (table !== (tables.get(host) ?? table)) throw new Error(`The docs tables differ on ${host}.`)
    tables.set(host, table)
  }
  const compare: Compare = (ours, theirs, kind = 'cpu') => [
    costs[ours].map((cost) => cost[kind]),
    costs[theirs].map((cost) => cost[kind]),
  ]
  return { compare, made }
}

const variantsOn = <Host extends HostName>(host: Host) =>
  [`${host} storiesVue`, `${host} stock`, `${host} csf`] as const

function formatRows(host: HostName, compare: Compare): Row[] {
  const [storiesVue, stock, csf] = variantsOn(host)
  const { label } = HOSTS[host]
  const measure = `cold build of \`.stories.vue\` on ${label}`
  const against = 'string templates, no addon'
  return [
    ratio(`${measure}, CPU`, against, compare(storiesVue, stock), 's', 1),
    ratio(`${measure}, peak memory`, against, compare(storiesVue, stock, 'memory'), 'MB'),
    ratio(`plain CSF with the addon on ${label}, CPU`, 'no addon', compare(csf, stock), 's', 1.05),
  ]
}

export async function buildsOn(host: HostName, run: Run): Promise<Row[]> {
  const { compare } = await coldBuilds(run, [...variantsOn(host)])
  return formatRows(host, compare)
}

/** Our framework is built in the same rounds as Rsbuild, its fastest peer. */
export async function frameworkAndRsbuild(run: Run): Promise<Row[]> {
  const [ours, noEditor, peer] = ['webpack-11 storiesVue', 'webpack-11 noEditor', 'rsbuild-10 stock'] as const
  const { compare, made } = await coldBuilds(run, [noEditor, ours, ...variantsOn('rsbuild-10')])
  const measure = 'cold build with our framework on 11'
  const against = 'string templates on Rsbuild 10'
  return [
    ratio(`${measure}, CPU`, against, compare(ours, peer), 's', 1),
    ratio(`${measure}, wall time`, against, compare(ours, peer, 'wall'), 's'),
    ...editorRows(compare(ours, noEditor), made[ours], made[noEditor]),
    ...formatRows('rsbuild-10', compare),
  ]
}
