import { cpSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { repository } from '../support/folders'
import { Project } from '../support/project'
import { STARTUP_TIMEOUT } from '../support/storybook'
import { npm, packedTarball } from '../support/tarball'

const FLAGS = ['--prefer-offline', '--ignore-scripts', '--no-audit', '--no-fund']

let project: Project
beforeEach(() => (project = new Project(mkdtempSync(join(tmpdir(), 'vue-sfc-install-')))))
afterEach(() => rmSync(project.root, { recursive: true, force: true }))

async function lockedVersions(...added: string[]): Promise<Record<string, string>> {
  await npm(project.root, 'install', '--save-dev', ...added, '--package-lock-only', ...FLAGS)
  const packages: Record<string, { version: string }> = JSON.parse(project.read('package-lock.json')).packages
  return Object.fromEntries(Object.entries(packages).map(([folder, { version }]) => [folder, version]))
}

test(
  'npm adds the package to a project whose lock file is behind its ranges, and moves no version',
  async () => {
    project.write({ 'package.json': '{ "private": true }' })
    // npm saves each as a range, within which there are newer releases.
    const before = await lockedVersions(
      ...['storybook', '@storybook/vue3-vite', '@storybook/addon-vitest'].map((name) => `${name}@10.1.11`),
      ...['vitest', '@vitest/browser-playwright'].map((name) => `${name}@4.0.12`),
      'vite@7',
      'vue@3',
    )
    const after = await lockedVersions(await packedTarball())
    expect(after).toHaveProperty(['node_modules/storybook-addon-vue-sfc'])
    expect(after).toMatchObject(before)
  },
  STARTUP_TIMEOUT,
)

test(
  "`npm ci` takes this repository's lock file",
  async () => {
    for (const file of ['package.json', 'package-lock.json'])
      cpSync(join(repository, file), project.path(file))
    await npm(project.root, 'ci', '--dry-run', ...FLAGS)

    // `npm ci` passes over a range that has changed, as long as the locked version is within it.
    const [manifest, lock] = ['package.json', 'package-lock.json'].map((it) => JSON.parse(project.read(it)))
    for (const field of ['dependencies', 'devDependencies', 'peerDependencies', 'peerDependenciesMeta']) {
      expect(lock.packages[''][field]).toEqual(manifest[field])
    }
  },
  STARTUP_TIMEOUT,
)
