import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { buildStorybook } from '../support/storybook'
import type { Host } from './install'

/** For each part of the package, the start of a function that only its chunk declares. */
const PARTS = {
  'CSF compiler': 'function markingEdits(',
  'script docgen': 'function describeComponent(',
  'vue-docgen-api': 'function resolvePathFrom',
  MDX: 'function createProcessor(',
  YAML: 'function parseDocument(',
  'story compiler': 'function readStoryFile(',
}

const PROBE = `process.on('exit', () => {
  const ours = Object.keys(require.cache).filter((file) => /storybook-addon-vue-sfc.dist/.test(file))
  require('node:fs').appendFileSync(__dirname + '/loaded.txt', ours.map((file) => file + '\\n').join(''))
})`

/** Builds a host's Storybook, and returns the names of the parts that Node has loaded for it. */
export async function partsLoadedByBuild(host: Host): Promise<string[]> {
  host.write({ 'probe.cjs': PROBE, 'loaded.txt': '' })
  const env = { NODE_OPTIONS: `--require ${JSON.stringify(host.path('probe.cjs'))}` }
  await buildStorybook(host, { node: host.node, env })
  const files = host.read('loaded.txt').split('\n').filter(Boolean)
  const dist = host.path('node_modules/storybook-addon-vue-sfc/dist')
  const shipped = readdirSync(dist, { recursive: true }).map((file) => join(dist, String(file)))
  // A part whose function was renamed would never be seen to load.
  expect(partsIn(shipped)).toEqual(Object.keys(PARTS))
  return partsIn(files)
}

function partsIn(files: string[]): string[] {
  const texts = files.filter((file) => file.endsWith('.js')).map((file) => readFileSync(file, 'utf8'))
  return Object.entries(PARTS).flatMap(([name, mark]) =>
    texts.some((text) => text.includes(mark)) ? name : [],
  )
}
