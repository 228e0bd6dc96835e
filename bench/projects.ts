import { Host } from '../__tests__/hosts/install'
import { createProject, mainConfig, type Project } from '../__tests__/support/project'
import { generate, type Format } from './stories'

const ADDON = 'storybook-addon-vue-sfc'

/** What each way to run Storybook is installed from, and its `main.js`. */
const SETUPS = {
  stock: { host: 'webpack-8', main: { addons: ['@storybook/addon-essentials'] } },
  addon: { host: 'webpack-8', main: { addons: ['@storybook/addon-essentials', ADDON] } },
  framework: {
    host: 'webpack-10',
    main: { framework: `${ADDON}/framework`, addons: ['@storybook/addon-docs'] },
  },
}

export interface BenchProject {
  project: Project
  host: Host
}

/** Makes projects inside real installs of the packed addon. */
export class Projects {
  private readonly hosts = new Map<string, Host>()

  async create(setup: keyof typeof SETUPS, format: Format, components = 100): Promise<BenchProject> {
    const { host: name, main } = SETUPS[setup]
    let host = this.hosts.get(name)
    if (!host) {
      this.hosts.set(name, (host = new Host({ name, manager: 'npm' })))
      await host.install()
    }
    const config = mainConfig({ ...main, stories: ['../src/**/*.stories.@(ts|vue)'] })
    return {
      host,
      project: createProject({ '.storybook/main.js': config, ...generate(format, components) }, host.root),
    }
  }

  discard(): void {
    for (const host of this.hosts.values()) host.discard()
  }
}
