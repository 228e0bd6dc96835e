import { exec } from 'node:child_process'
import { createHash } from 'node:crypto'
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, dirname, join } from 'node:path'
import { promisify } from 'node:util'
import { repository } from '../support/folders'
import { Project, type Files } from '../support/project'
import { packedTarball } from '../support/tarball'
import { node22 } from './node'

export interface HostSetup {
  /** Its folder in fixtures/hosts/. */
  name: string
  /** Other folders of fixtures/hosts/ to lay over the shared stories. */
  layers?: string[]
  /** With pnpm, the project is a package of a workspace. */
  manager: 'npm' | 'pnpm' | 'yarn'
  /** Files to write over the layers. */
  files?: Files
  /** Packages to install beside those of the host, each with its version. */
  packages?: Record<string, string>
  /** For a host whose own packages disagree about their peers. */
  strictPeers?: false
}

const PNPM = 'npx --yes pnpm@10.34.10'
export const YARN = 'npx --yes --package @yarnpkg/cli-dist@4.19.0 yarn'

/** A project with the packed addon, outside the repository so that none of our packages can leak in. */
export class Host extends Project {
  readonly node: string
  private readonly top: string

  constructor(private readonly setup: HostSetup) {
    // HOSTS_FOLDER keeps the installs from one run to the next.
    const parent = process.env.HOSTS_FOLDER
    if (parent) mkdirSync(join(parent, setup.name), { recursive: true })
    const top = realpathSync(parent ? join(parent, setup.name) : mkdtempSync(join(tmpdir(), 'vue-sfc-host-')))
    super(setup.manager === 'pnpm' ? join(top, 'packages/ui') : top)
    this.top = top
    this.node = setup.name.endsWith('-11') ? node22() : process.execPath
  }

  async install(): Promise<void> {
    const { name, layers = [], files = {}, packages, manager, strictPeers = true } = this.setup
    for (const stale of ['src', '.storybook', 'node_modules/.cache', 'node_modules/.vite']) {
      rmSync(this.path(stale), { recursive: true, force: true })
    }
    for (const layer of ['shared', name, ...layers]) this.add(layer)
    this.write(files)

    // A package manager takes a tarball with a known name for the one that it has.
    const tarball = await packedTarball()
    const copy = `addon-${createHash('sha1').update(readFileSync(tarball)).digest('hex').slice(0, 8)}.tgz`
    cpSync(tarball, this.path(copy))
    const manifest = JSON.parse(this.read('package.json'))
    Object.assign(manifest.devDependencies, packages, { 'storybook-addon-vue-sfc': `file:${copy}` })
    this.write({ 'package.json': JSON.stringify(manifest, null, 2) })

    const flags = '--prefer-offline --ignore-scripts'
    if (manager === 'npm') {
      await this.run(`npm install ${flags} --no-audit --no-fund --strict-peer-deps=${strictPeers}`)
    } else if (manager === 'yarn') {
      const registry = (await this.run('npm config get registry')).trim()
      this.write({
        'yarn.lock': '',
        '.yarnrc.yml': `npmRegistryServer: ${registry}\nenableTelemetry: false\n`,
      })
      await this.run(`${YARN} install --no-immutable`)
    } else {
      new Project(this.top).write({
        'package.json': '{ "private": true }',
        'pnpm-workspace.yaml': `packages: ['packages/*']\nstrictPeerDependencies: ${strictPeers}\n`,
      })
      await this.run(`${PNPM} install ${flags} --no-frozen-lockfile`)
    }
  }

  /** Copies a folder of fixtures/hosts/ over the project. */
  add(layer: string): void {
    cpSync(join(repository, 'fixtures/hosts', layer), this.root, { recursive: true })
  }

  /** Whether the package is installed anywhere, by the lock file. */
  has(name: string): boolean {
    const npmLock = join(this.top, 'package-lock.json')
    return existsSync(npmLock)
      ? readFileSync(npmLock, 'utf8').includes(`node_modules/${name}"`)
      : readFileSync(join(this.top, 'pnpm-lock.yaml'), 'utf8').includes(`\n  ${name}@`)
  }

  /** Runs a command as from the user's shell, with the host's Node first on PATH. */
  async run(command: string, variables: Record<string, string> = {}): Promise<string> {
    const inherited = /^(npm_(package_|lifecycle_|config_local_prefix)|NODE_ENV$|INIT_CWD$)/
    const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)))
    Object.assign(env, variables, { PATH: [dirname(this.node), env.PATH].join(delimiter) })
    try {
      return (await promisify(exec)(command, { cwd: this.root, env, maxBuffer: Infinity })).stdout
    } catch (error) {
      const { message, stdout } = error as Error & { stdout: string }
      throw new Error(`${message}\n${stdout}`)
    }
  }

  discard(): void {
    if (!process.env.HOSTS_FOLDER) rmSync(this.top, { recursive: true, force: true })
  }
}
