import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'

export const repository = resolve(__dirname, '../..')

/** This run's scratch folder. It is inside the repository, so that packages resolve from it. */
export function runFolder(): string {
  const folder = process.env.TEST_RUN_FOLDER
  if (!folder) throw new Error("Jest's globalSetup must be __tests__/support/global-setup.ts.")
  return folder
}

/** Fills a folder once per run, however many test files and workers ask for it. */
export async function sharedFolder(
  name: string,
  fill: (folder: string) => Promise<unknown>,
): Promise<string> {
  const folder = join(runFolder(), name)
  const [done, failed] = [`${folder}.done`, `${folder}.failed`]
  if (claim(folder)) {
    await fill(folder).then(
      () => writeFileSync(done, ''),
      (error) => writeFileSync(failed, String(error)),
    )
  }
  while (!existsSync(done)) {
    if (existsSync(failed)) throw new Error(readFileSync(failed, 'utf8'))
    await sleep(500)
  }
  return folder
}

function claim(folder: string): boolean {
  try {
    mkdirSync(folder)
    return true
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false
    throw error
  }
}
