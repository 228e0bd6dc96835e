import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync } from 'node:fs'
import { join } from 'node:path'
import { repository } from './folders'

export default function globalSetup() {
  const script = (name: string) =>
    execFileSync(process.execPath, [join(repository, 'scripts', name)], {
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'inherit'],
    })
  script('link.mjs')
  process.env.CHROME_PATH = script('browser.mjs').trim()
  // Jest's workers and the builds that they start inherit this. `useBrowser` watches for the same bugs in pages.
  process.env.VUE_SFC_THROW_BUGS = '1'
  mkdirSync(join(repository, '.tmp'), { recursive: true })
  process.env.TEST_RUN_FOLDER = mkdtempSync(join(repository, '.tmp', 'run-'))
}
