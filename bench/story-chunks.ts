import { readdirSync } from 'node:fs'
import { HOSTS, type BenchProject, type HostName } from './projects'
import { ratio, type Row } from './report'
import type { Run } from './run'
import { build, OUTPUT } from './static-build'

/** The size of the scripts that have a story file's title. Each holds that file's component too. */
async function kilobytesOfStories(project: BenchProject): Promise<number> {
  await build(project)
  return readdirSync(project.path(OUTPUT), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.js'))
    .map((file) => project.read(`${OUTPUT}/${file}`))
    .filter((code) => code.includes('Bench/Card'))
    .reduce((sum, code) => sum + Buffer.byteLength(code) / 1000, 0)
}

export async function storyChunks(host: HostName, { projects }: Run): Promise<Row> {
  const ours = await kilobytesOfStories(await projects.create(host, 'csf'))
  const stock = await kilobytesOfStories(await projects.create(host, 'stock'))
  return ratio(`story chunks of CSF files on ${HOSTS[host].label}`, 'no addon', [[ours], [stock]], 'kB')
}
