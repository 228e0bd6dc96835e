// `npm run bench`, or `npm run bench -- indexing saves` for some parts. BENCH_ROUNDS sets the rounds.
import { cpus, totalmem } from 'node:os'
import globalSetup from '../__tests__/support/global-setup'
import globalTeardown from '../__tests__/support/global-teardown'
import { builds } from './builds'
import { indexing } from './indexing'
import { Projects } from './projects'
import { table, type Row } from './report'
import { runtimeSize } from './runtime-size'
import { saves } from './saves'
import { scaling } from './scaling'

const rounds = Number(process.env.BENCH_ROUNDS ?? 3)
const projects = new Projects()
const parts: Record<string, () => Row[] | Promise<Row[]>> = {
  builds: () => builds(projects, rounds),
  indexing: () => indexing(projects, rounds),
  saves: () => saves(projects, rounds),
  scaling: () => scaling(rounds),
  size: runtimeSize,
}

async function main(names: string[]): Promise<void> {
  const unknown = names.find((name) => !(name in parts))
  if (unknown) throw new Error(`There is no part "${unknown}". Use one of: ${Object.keys(parts).join(', ')}.`)
  if (process.platform !== 'linux') throw new Error('The benchmark reads /proc, so it needs Linux.')
  globalSetup()
  try {
    const rows: Row[] = []
    for (const name of names) rows.push(...(await parts[name]!()))
    const machine = `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB`
    console.log(`${machine}, Node ${process.versions.node}, ${rounds} rounds\n\n${table(rows)}`)
  } finally {
    projects.discard()
    globalTeardown()
  }
}

void main(process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts))
