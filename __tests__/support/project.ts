import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { repository, runFolder } from './folders'

/** File texts by path from the project's root. */
export type Files = Record<string, string>

/** A Storybook project on disk. */
export class Project {
  constructor(readonly root: string) {}

  path(file: string): string {
    return join(this.root, file)
  }

  read(file: string): string {
    return readFileSync(this.path(file), 'utf8')
  }

  write(files: Files): this {
    for (const [file, text] of Object.entries(files)) {
      mkdirSync(dirname(this.path(file)), { recursive: true })
      writeFileSync(this.path(file), text)
    }
    return this
  }

  /** Replaces the first `from` in a file, which must hold it. */
  edit(file: string, from: string, to: string): void {
    const text = this.read(file)
    if (!text.includes(from)) throw new Error(`${file} does not hold ${JSON.stringify(from)}.`)
    this.write({ [file]: text.replace(from, () => to) })
  }

  remove(file: string): void {
    rmSync(this.path(file), { recursive: true })
  }
}

/** The text of a `.storybook/main.js` for Storybook 8.6, with `fields` over the defaults. */
export function mainConfig(fields: Record<string, unknown> = {}): string {
  const config = {
    framework: '@storybook/vue3-webpack5',
    stories: ['../src/**/*.mdx', '../src/**/*.stories.@(js|ts|tsx|vue|md)'],
    addons: ['@storybook/addon-essentials', 'storybook-addon-vue-sfc'],
    core: { disableTelemetry: true, disableWhatsNewNotifications: true },
    ...fields,
  }
  return `export default ${JSON.stringify(config, null, 2)}\n`
}

const emptyProject = (parent: string) => new Project(mkdtempSync(join(parent, 'project-')))

/** A scratch project with `files` over a default package.json, tsconfig.json and `.storybook/main.js`. */
export function createProject(files: Files, parent = runFolder()): Project {
  const compilerOptions = { target: 'ES2022', module: 'ESNext', moduleResolution: 'Bundler', sourceMap: true }
  const hasMain = Object.keys(files).some((file) => file.startsWith('.storybook/main.'))
  return emptyProject(parent).write({
    'package.json': JSON.stringify({ name: 'project', private: true }),
    'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src'] }),
    // ts-loader fails when the tsconfig matches no .ts file.
    'src/env.d.ts': '',
    ...(hasMain ? {} : { '.storybook/main.js': mainConfig() }),
    ...files,
  })
}

/** A scratch copy of `fixtures/<name>`, which a test may edit. */
export function copyFixture(name: string, parent = runFolder()): Project {
  const project = emptyProject(parent)
  cpSync(join(repository, 'fixtures', name), project.root, {
    recursive: true,
    filter: (path) => !['node_modules', 'storybook-static'].includes(basename(path)),
  })
  return project
}
