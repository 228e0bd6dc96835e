import { spawn, type ChildProcess } from 'node:child_process'
import { closeSync, existsSync, mkdtempSync, openSync, readFileSync, writeFileSync } from 'node:fs'
import { createServer, type AddressInfo } from 'node:net'
import { dirname, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { stripVTControlCharacters } from 'node:util'
import { STAND_IN_TAG } from '../../contract/stand-in'
import { runFolder, sharedFolder } from './folders'
import { copyFixture, type Project } from './project'
import { serveFolder, type Site } from './static-server'

/** A timeout for a hook that starts or builds a Storybook. */
export const STARTUP_TIMEOUT = 400_000

export interface RunOptions {
  /** The Node executable, for a Storybook that needs a newer one. */
  node?: string
  env?: Record<string, string>
}

export interface DevServer extends Site {
  /** All that the server has printed so far. */
  output(): string
  child: ChildProcess
}

export interface IndexEntry {
  id: string
  type: 'story' | 'docs'
  title: string
  name: string
  importPath: string
  tags: string[]
}

/** The command of the Storybook that is installed nearest to `folder`. */
export function storybookCommand(folder: string): string {
  const home = join(folder, 'node_modules/storybook')
  if (!existsSync(home)) {
    if (dirname(folder) === folder) throw new Error('Storybook is not installed for this project.')
    return storybookCommand(dirname(folder))
  }
  const { bin } = JSON.parse(readFileSync(join(home, 'package.json'), 'utf8'))
  return join(home, typeof bin === 'string' ? bin : bin.storybook)
}

function runStorybook(project: Project, args: string[], options: RunOptions) {
  // Jest sets NODE_ENV to "test"; a user's shell has none.
  const { NODE_ENV, JEST_WORKER_ID, ...env } = process.env
  // A file rather than a pipe, so that a shared server can outlive the worker that started it.
  const log = join(mkdtempSync(join(runFolder(), 'log-')), 'output.log')
  const descriptor = openSync(log, 'a')
  const child = spawn(options.node ?? process.execPath, [storybookCommand(project.root), ...args], {
    cwd: project.root,
    env: { ...env, STORYBOOK_DISABLE_TELEMETRY: '1', ...options.env },
    stdio: ['ignore', descriptor, descriptor],
  })
  closeSync(descriptor)
  const exited = new Promise<number | null>((resolve, reject) =>
    child.on('close', resolve).on('error', reject),
  )
  return { child, exited, output: () => stripVTControlCharacters(readFileSync(log, 'utf8')) }
}

async function freePort(): Promise<number> {
  const server = createServer()
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve))
  const { port } = server.address() as AddressInfo
  await new Promise((resolve) => server.close(resolve))
  return port
}

/** Runs `storybook dev` on a free loopback port, and resolves once it serves the preview. */
export async function startDevServer(project: Project, options: RunOptions = {}): Promise<DevServer> {
  const port = await freePort()
  const url = `http://127.0.0.1:${port}`
  const flags = ['--exact-port', '--ci', '--quiet', '--no-version-updates', '--disable-telemetry']
  const args = ['dev', '--host', '127.0.0.1', '--port', String(port), ...flags]
  const { child, exited, output } = runStorybook(project, args, options)
  const stop = async () => {
    child.kill('SIGKILL')
    await exited
  }

  const deadline = Date.now() + STARTUP_TIMEOUT - 20_000
  while (child.exitCode === null && child.signalCode === null && Date.now() < deadline) {
    const signal = AbortSignal.timeout(10_000)
    const response = await fetch(`${url}/iframe.html`, { signal }).catch(() => undefined)
    await response?.body?.cancel()
    if (response?.ok) return { url, output, stop, child }
    await sleep(500)
  }
  await stop()
  throw new Error(`storybook dev did not start.\n${output()}`)
}

/** Runs `storybook build`. A failed build rejects with all that it printed. */
export async function buildStorybook(
  project: Project,
  {
    folder = project.path('storybook-static'),
    flags = [],
    ...options
  }: RunOptions & { folder?: string; flags?: string[] } = {},
): Promise<{ folder: string; output: string }> {
  const args = ['build', '--quiet', '--disable-telemetry', '--output-dir', folder, ...flags]
  const { exited, output } = runStorybook(project, args, options)
  if ((await exited) !== 0) throw new Error(`storybook build failed.\n${output()}`)
  return { folder, output: output() }
}

/** Builds a project and serves the result. */
export async function serveBuild(project: Project, options: RunOptions = {}): Promise<Site> {
  return serveFolder((await buildStorybook(project, options)).folder)
}

/** The folder with the static build of `fixtures/<name>`, which is made once per run. */
export function fixtureBuild(name: string): Promise<string> {
  return sharedFolder(`${name}-static`, (folder) => buildStorybook(copyFixture(name), { folder }))
}

/** A dev server on `fixtures/<name>` for tests that edit nothing. It starts once, and the run's teardown ends it. */
export async function fixtureDevServer(name: string): Promise<Site> {
  const folder = await sharedFolder(`${name}-dev`, async (folder) => {
    const { url, child } = await startDevServer(copyFixture(name))
    child.unref()
    writeFileSync(join(folder, 'url'), url)
    writeFileSync(`${folder}.pid`, String(child.pid))
  })
  return { url: readFileSync(join(folder, 'url'), 'utf8'), stop: async () => {} }
}

/** The story index by id, less the hidden entries that place docs pages. An indexing error rejects with its message. */
export async function readIndex(site: Site): Promise<Record<string, IndexEntry>> {
  const response = await fetch(`${site.url}/index.json`)
  const body = await response.text()
  if (!response.ok) throw new Error(body)
  const entries = Object.entries<IndexEntry>(JSON.parse(body).entries)
  return Object.fromEntries(
    entries.filter(([, { type, tags }]) => type === 'docs' || !tags.includes(STAND_IN_TAG)),
  )
}
