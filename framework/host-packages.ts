import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, resolve } from 'node:path'
import { VueSfcError } from '../contract/error'

const required = ['@storybook/builder-webpack5', '@storybook/vue3', 'vue', 'vue-loader']

/** The packages that the project installs for the framework. */
export interface HostPackages {
  storybookMajor: number
  resolve(request: string): string
}

/** Looks from the project first: in a workspace, a hoisted copy may belong to another project. */
export function hostPackages(configDir: string): HostPackages {
  const paths = [resolve(configDir), __dirname]
  const find = (request: string) => createRequire(__filename).resolve(request, { paths })
  const isMissing = (name: string) => {
    try {
      return !find(`${name}/package.json`)
    } catch {
      return true
    }
  }

  const { version } = JSON.parse(readFileSync(find('storybook/package.json'), 'utf8')) as { version: string }
  const missing = required.filter(isMissing)
  if (missing.length > 0) {
    const specs = missing.map((name) => (name.startsWith('@storybook/') ? `${name}@${version}` : name))
    const fix = `Run: ${installCommand(paths[0]!)} ${specs.join(' ')}`
    throw new VueSfcError('MISSING_PACKAGE', `The framework needs ${missing.join(' and ')}.`, fix)
  }
  return { storybookMajor: parseInt(version), resolve: find }
}

const commandByLockFile = {
  'package-lock.json': 'npm install -D',
  'pnpm-lock.yaml': 'pnpm add -D',
  'yarn.lock': 'yarn add -D',
  'bun.lock': 'bun add -D',
}

function installCommand(folder: string): string {
  const found = Object.entries(commandByLockFile).find(([file]) => existsSync(join(folder, file)))
  if (found) return found[1]
  return dirname(folder) === folder ? 'npm install -D' : installCommand(dirname(folder))
}
