import { execFileSync } from 'node:child_process'
import type { BenchProject, Projects } from './projects'
import { inTurn, ratio, type Row } from './report'

const FILES = 1000

/** Runs in a fresh process, with the project's own Storybook. It prints the CPU seconds that its indexer takes. */
const PROGRAM = `
  const { readdirSync } = require('node:fs')
  const { resolve } = require('node:path')
  const { loadAllPresets } = require('storybook/internal/common')
  const corePresets = [require.resolve('@storybook/core/core-server/presets/common-preset')]
  loadAllPresets({ configDir: resolve('.storybook'), corePresets, overridePresets: [] }).then(async (presets) => {
    const indexers = await presets.apply('experimental_indexers', [])
    const files = readdirSync('src', { recursive: true }).filter((name) => name.includes('.stories.'))
    const start = process.cpuUsage()
    const entries = await Promise.all(
      files.map((name) => {
        const indexer = indexers.find(({ test }) => test.test(name))
        return indexer.createIndex(resolve('src', name), { makeTitle: (title) => title })
      }),
    )
    const { user, system } = process.cpuUsage(start)
    if (entries.flat().length !== ${FILES * 5}) throw new Error('Stories are missing from the index.')
    console.log((user + system) / 1e6)
  })`

const indexingOf = (project: BenchProject) => () =>
  Number(execFileSync(process.execPath, ['-e', PROGRAM], { cwd: project.root, encoding: 'utf8' }))

export async function indexing(projects: Projects, rounds: number): Promise<Row[]> {
  const { ours, csf } = await inTurn(rounds, {
    ours: indexingOf(await projects.create('webpack-8', 'storiesVue', FILES)),
    csf: indexingOf(await projects.create('webpack-8', 'stock', FILES)),
  })
  return [ratio('indexing 1,000 files of 5 stories, CPU', "Storybook's CSF indexer", [ours, csf], 's')]
}
