import { rmSync } from 'node:fs'
import { Host } from '../__tests__/hosts/install'
import { node22 } from '../__tests__/hosts/node'
import { createProject, mainConfig, Project } from '../__tests__/support/project'
import { generate, type Format } from './stories'

const ADDON = 'storybook-addon-vue-sfc'
const DOCS = '@storybook/addon-docs'
const FRAMEWORK = `${ADDON}/framework`

interface HostFacts {
  /** Its name in the table. */
  label: string
  framework: string
  docsAddon: string
  /** The builder's own configuration, which is copied from the host. */
  config?: string
}

/** By their folders in fixtures/hosts/. */
export const HOSTS = {
  'webpack-8': {
    label: '8.6',
    framework: '@storybook/vue3-webpack5',
    docsAddon: '@storybook/addon-essentials',
  },
  'vite-11': {
    label: 'Vite 11',
    framework: '@storybook/vue3-vite',
    docsAddon: DOCS,
    config: 'vite.config.ts',
  },
  'rsbuild-10': {
    label: 'Rsbuild 10',
    framework: 'storybook-vue3-rsbuild',
    docsAddon: DOCS,
    config: 'rsbuild.config.ts',
  },
  'webpack-11': { label: 'our framework on 11', framework: FRAMEWORK, docsAddon: DOCS },
} satisfies Record<string, HostFacts>

export type HostName = keyof typeof HOSTS

interface Variant {
  format: Format
  /** The addon's options. Without them, the addon is not listed. */
  addon?: object
  /** The builder's options. */
  builder?: object
}

const VARIANTS = {
  /** Our framework has the addon built in, so there this is the same as `csf`. */
  stock: { format: 'strings' },
  csf: { format: 'strings', addon: {} },
  storiesVue: { format: 'stories-vue', addon: {} },
  noEditor: { format: 'stories-vue', addon: { panel: { edit: false } } },
  cached: { format: 'stories-vue', addon: {}, builder: { fsCache: true } },
} satisfies Record<string, Variant>

export type VariantName = keyof typeof VARIANTS

export class BenchProject extends Project {
  /** Storybook 11 needs Node 22, and hosts are compared with each other, so all of them run on it. */
  readonly node = node22()

  constructor(
    root: string,
    private readonly host: Host,
    /** The story file of the first component. */
    readonly storyFile: string,
  ) {
    super(root)
  }

  clearCaches(): void {
    for (const { root } of [this, this.host])
      for (const cache of ['.cache', '.vite'])
        rmSync(`${root}/node_modules/${cache}`, { recursive: true, force: true })
  }
}

/** Makes projects inside real installs of the packed addon. Each host is installed once. */
export class Projects {
  private readonly hosts = new Map<HostName, Host>()
  private readonly made: BenchProject[] = []

  async create(name: HostName, variant: VariantName, components = 100): Promise<BenchProject> {
    const host = await this.host(name)
    const { framework, docsAddon, config }: HostFacts = HOSTS[name]
    const { format, addon, builder }: Variant = VARIANTS[variant]
    const main = mainConfig({
      framework: { name: framework, options: { builder } },
      addons: [docsAddon, ...(addon ? [{ name: ADDON, options: addon }] : [])],
      stories: ['../src/**/*.stories.@(ts|vue)'],
    })
    const files = {
      // Storybook finds out from this what kind of module main.js is, and which packages the project has.
      'package.json': host.read('package.json'),
      '.storybook/main.js': main,
      ...(config && { [config]: host.read(config) }),
      ...generate(format, components),
    }
    const storyFile = `src/Card0/Card0.stories.${format === 'strings' ? 'ts' : 'vue'}`
    const project = new BenchProject(createProject(files, host.root).root, host, storyFile)
    this.made.push(project)
    return project
  }

  async host(name: HostName): Promise<Host> {
    if (!this.hosts.has(name)) {
      // The same as in the host tests, so that one HOSTS_FOLDER serves both.
      const manager = name === 'vite-11' ? 'pnpm' : 'npm'
      const host = new Host({ name, manager, ...(name === 'webpack-11' && { strictPeers: false }) })
      this.hosts.set(name, host)
      await host.install()
    }
    return this.hosts.get(name)!
  }

  discard(): void {
    for (const { root } of this.made) rmSync(root, { recursive: true, force: true })
    for (const host of this.hosts.values()) host.discard()
  }
}
