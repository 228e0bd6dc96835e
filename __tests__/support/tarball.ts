import { exec } from 'node:child_process'
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { repository, sharedFolder } from './folders'

/** Runs npm in a folder, as from a user's shell: without the settings of the `npm test` around it. */
export async function npm(folder: string, ...args: string[]): Promise<string> {
  const inherited = /^(npm_(package_|lifecycle_|config_local_prefix)|NODE_ENV$|INIT_CWD$)/
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)))
  const command = ['npm', ...args.map((arg) => `"${arg}"`)].join(' ')
  return (await promisify(exec)(command, { cwd: folder, env, maxBuffer: Infinity })).stdout
}

/** The path of the package's tarball, which is packed once per run from the current build. */
export async function packedTarball(): Promise<string> {
  const folder = await sharedFolder('tarball', async (folder) => {
    // Packing the repository itself would run `prepare`, which empties dist/ under the other tests.
    const { scripts, ...manifest } = JSON.parse(readFileSync(join(repository, 'package.json'), 'utf8'))
    writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest, null, 2))
    const entries = ['README.md', 'LICENSE', ...manifest.files.map((glob: string) => glob.split('/')[0])]
    for (const entry of entries.filter((entry) => existsSync(join(repository, entry)))) {
      cpSync(join(repository, entry), join(folder, entry), { recursive: true })
    }
    await npm(folder, 'pack')
  })
  return join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('.tgz'))!,
  )
}
