import { execFile } from 'node:child_process'
import { existsSync, mkdtempSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Result } from '../../cli/check/verdict'
import { repository, runFolder } from './folders'

export interface CheckRun {
  code: number
  stdout: string
  stderr: string
  /** What `--json` wrote. */
  stories: Result[]
}

/** Runs the built `check` command. By default it runs in the repository, whose Playwright it then takes. */
export function check(
  args: string[],
  { cwd = repository, packageFolder = repository, env = {} } = {},
): Promise<CheckRun> {
  const json = join(mkdtempSync(join(runFolder(), 'check-')), 'result.json')
  const command = [join(packageFolder, 'dist/cli/bin.js'), 'check', '--json', json, ...args]
  return new Promise((resolve) =>
    execFile(process.execPath, command, { cwd, env: { ...process.env, ...env } }, (error, stdout, stderr) => {
      const stories = existsSync(json) ? JSON.parse(readFileSync(json, 'utf8')).stories : []
      resolve({ code: error ? Number(error.code) : 0, stdout, stderr, stories })
    }),
  )
}

export const verdictsOf = (stories: Result[]) =>
  Object.fromEntries(stories.map(({ id, verdict }) => [id, verdict]))
