import { existsSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import type { Options } from 'storybook/internal/types'
import { VueSfcError } from '../contract/error'
import { resolveFromProject, storybookVersion } from '../preset/project'

const REQUIRED = ['@storybook/builder-webpack5', '@storybook/vue3', 'vue', 'vue-loader']

/** Throws, with the command that installs them, if the project lacks any of the packages that the framework needs. */
export function assertPackagesInstalled(options: Options): void {
  const missing = REQUIRED.filter((name) => {
    try {
      return !resolveFromProject(options, `${name}/package.json`)
    } catch {
      return true
    }
  })
  if (missing.length === 0) return
  const version = storybookVersion(options)
  const specs = missing.map((name) => (name.startsWith('@storybook/') ? `${name}@${version}` : name))
  const fix = `Run: ${installCommand(resolve(options.configDir))} ${specs.join(' ')}`
  throw new VueSfcError('MISSING_PACKAGE', `The framework needs ${missing.join(' and ')}.`, fix)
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
