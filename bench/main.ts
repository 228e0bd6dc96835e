// `npm run bench`, or `npm run bench -- heap saves` for some parts. BENCH_ROUNDS sets the rounds.
import { cpus, totalmem } from 'node:os'
import { launchBrowser } from '../__tests__/support/browser'
import globalSetup from '../__tests__/support/global-setup'
import globalTeardown from '../__tests__/support/global-teardown'
import { buildsOn, editorCost } from './builds'
import { check } from './check'
import { devStart } from './dev-start'
import { editing } from './editing'
import { heap } from './heap'
import { indexing } from './indexing'
import { largeArgs } from './large-args'
import { packages } from './packages'
import { profile } from './profile'
import { Projects, type HostName } from './projects'
import { prose } from './prose'
import { table, type Row } from './report'
import type { Run } from './run'
import { runtimeSize } from './runtime-size'
import { saves } from './saves'
import { scaling } from './scaling'
import { secondBuild } from './second-build'
import { sourceTab } from './source-tab'
import { storyChunks } from './story-chunks'

type Part = (run: Run) => Row[] | Promise<Row[]>

/** One part for each host, such as `saves:vite-11`. */
const onHosts = (
  name: string,
  hosts: HostName[],
  measure: (host: HostName, run: Run) => Promise<Row | Row[]>,
) =>
  Object.fromEntries(
    hosts.map((host): [string, Part] => [
      `${name}:${host}`,
      async (run) => [await measure(host, run)].flat(),
    ]),
  )

const PARTS: Record<string, Part> = {
  packages,
  ...onHosts('builds', ['vite-11', 'rsbuild-10', 'webpack-8', 'webpack-11'], buildsOn),
  ...onHosts('profile', ['vite-11', 'rsbuild-10', 'webpack-8'], profile),
  ...onHosts('chunks', ['vite-11', 'rsbuild-10', 'webpack-8'], storyChunks),
  ...onHosts('source-tab', ['vite-11', 'webpack-8'], sourceTab),
  'editor-cost': editorCost,
  'second-build': secondBuild,
  ...onHosts('start', ['webpack-11', 'rsbuild-10', 'vite-11'], devStart),
  ...onHosts('saves', ['webpack-11', 'vite-11', 'webpack-8'], saves),
  editing,
  'large-args': largeArgs,
  check,
  prose,
  heap,
  indexing: ({ projects, rounds }) => indexing(projects, rounds),
  scaling: ({ rounds }) => scaling(rounds),
  size: runtimeSize,
}

/** `saves` stands for that part on each of its hosts. */
function partsNamed(name: string): string[] {
  const found = Object.keys(PARTS).filter((part) => part === name || part.startsWith(`${name}:`))
  if (found.length === 0)
    throw new Error(`There is no part "${name}". Use: ${Object.keys(PARTS).join(', ')}.`)
  return found
}

async function main(names: string[]): Promise<void> {
  if (process.platform !== 'linux') throw new Error('The benchmark reads /proc, so it needs Linux.')
  const rounds = Number(process.env.BENCH_ROUNDS ?? 3)
  globalSetup()
  const run = { projects: new Projects(), rounds, browser: await launchBrowser() }
  const rows: Row[] = []
  for (const name of names) {
    const start = performance.now()
    try {
      const own = await PARTS[name]!(run)
      rows.push(...own)
      console.error(`\n${name} took ${Math.round((performance.now() - start) / 1000)} s.\n${table(own)}\n`)
    } catch (error) {
      // The other parts' results are still worth their time.
      console.error(`\n${name} failed.`, error)
      process.exitCode = 1
    }
  }
  const machine = `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB`
  console.log(`${machine}, ${rounds} rounds\n\n${table(rows)}`)
  await run.browser.close()
  run.projects.discard()
  globalTeardown()
}

void main(process.argv.length > 2 ? process.argv.slice(2).flatMap(partsNamed) : Object.keys(PARTS))
