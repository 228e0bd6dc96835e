import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { repository } from '../support/folders'
import { npm, packedTarball } from '../support/tarball'

/**
 * Installs a host of fixtures/hosts/ with npm, and then the packed addon, as a user would.
 * Returns how many packages the host had, and the folders that the second install added, the addon's own among them.
 */
export async function addedPackages(host: string): Promise<{ before: number; added: string[] }> {
  const root = mkdtempSync(join(tmpdir(), 'vue-sfc-count-'))
  async function install(...packages: string[]) {
    await npm(root, 'install', ...packages, '--prefer-offline', '--ignore-scripts', '--no-audit', '--no-fund')
    // Unlike the project's lock file, this one leaves out the binaries for other platforms.
    return Object.keys(
      JSON.parse(readFileSync(join(root, 'node_modules/.package-lock.json'), 'utf8')).packages,
    )
  }
  try {
    cpSync(join(repository, 'fixtures/hosts', host, 'package.json'), join(root, 'package.json'))
    const before = await install()
    const after = await install('--save-dev', await packedTarball())
    return { before: before.length, added: after.filter((folder) => !before.includes(folder)) }
  } finally {
    rmSync(root, { recursive: true, force: true })
  }
}
