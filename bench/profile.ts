// One build's time varies by 15%. Our share of its samples hardly does, as a slow machine slows all code alike.
import { readdirSync, rmSync } from 'node:fs'
import type { Profiler } from 'node:inspector'
import { HOSTS, type BenchProject, type HostName } from './projects'
import type { Row } from './report'
import type { Run } from './run'
import { coldBuild } from './static-build'

const FOLDER = 'profiles'
const OUR_CODE = /\/storybook-addon-vue-sfc\/dist\//
/** The code that calls ours, and that ours calls back. Any other library works for whoever called it. */
const HOST_CODE =
  /node_modules\/(@?storybook|webpack|loader-runner|enhanced-resolve|vue-loader|vite|rolldown|rollup|@rs\w+)\//

/** The seconds in which a thread was busy, and those that it spent on our behalf. */
function secondsIn({ nodes, samples = [], timeDeltas = [] }: Profiler.Profile) {
  const byId = new Map(nodes.map((node) => [node.id, node]))
  const ourIds = new Set<number>()
  const queue = [{ id: nodes[0]!.id, isCallerOurs: false }]
  // The queue grows while it is visited.
  for (const { id, isCallerOurs } of queue) {
    const { callFrame, children = [] } = byId.get(id)!
    const isOurs = OUR_CODE.test(callFrame.url) || (isCallerOurs && !HOST_CODE.test(callFrame.url))
    if (isOurs) ourIds.add(id)
    queue.push(...children.map((child) => ({ id: child, isCallerOurs: isOurs })))
  }
  const secondsOf = (isCounted: (id: number) => boolean) =>
    samples.reduce((sum, id, at) => sum + (isCounted(id) ? timeDeltas[at]! / 1e6 : 0), 0)
  return {
    busy: secondsOf((id) => byId.get(id)!.callFrame.functionName !== '(idle)'),
    ours: secondsOf((id) => ourIds.has(id)),
  }
}

async function shareRow(measure: string, project: BenchProject): Promise<Row> {
  rmSync(project.path(FOLDER), { recursive: true, force: true })
  const { cpu } = await coldBuild(project, ['--cpu-prof', `--cpu-prof-dir=${project.path(FOLDER)}`])
  const threads = readdirSync(project.path(FOLDER)).map((name) =>
    secondsIn(JSON.parse(project.read(`${FOLDER}/${name}`))),
  )
  const total = (key: 'ours' | 'busy') => threads.reduce((sum, thread) => sum + thread[key], 0)
  const [ours, busy] = [total('ours'), total('busy')]
  const detail = `${ours.toFixed(2)} of ${busy.toFixed(1)} s in Node, ${cpu.toFixed(1)} s of CPU in all`
  return { measure, against: '', results: [(100 * ours) / busy], detail }
}

export async function profile(host: HostName, { projects }: Run): Promise<Row[]> {
  const measure = (format: string) => `our share of a cold build of ${format} on ${HOSTS[host].label}, in %`
  return [
    await shareRow(measure('CSF'), await projects.create(host, 'csf')),
    await shareRow(measure('`.stories.vue`'), await projects.create(host, 'storiesVue')),
  ]
}
