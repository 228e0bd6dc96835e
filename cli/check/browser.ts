import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { delimiter, join } from 'node:path'
import type { Browser, BrowserType, LaunchOptions } from 'playwright-core'
import { CommandError } from '../arguments'

/** Starts a headless Chromium with the project's own Playwright. */
export async function launchBrowser(cwd: string): Promise<Browser> {
  const { name, chromium } = loadPlaywright(cwd)
  const install = `Run: npx ${name} install --with-deps chromium`
  const { CHROME_PATH, PATH = '' } = process.env
  if (CHROME_PATH && !existsSync(CHROME_PATH))
    throw new CommandError(
      `CHROME_PATH names ${CHROME_PATH}, which does not exist. Correct it, or unset it.\n${install}`,
    )

  const onPath = ['chromium-headless-shell', 'chromium', 'chromium-browser'].flatMap((command) =>
    PATH.split(delimiter).map((folder) => join(folder, command)),
  )
  const choices: LaunchOptions[] = CHROME_PATH
    ? [{ executablePath: CHROME_PATH }]
    : [{}, { channel: 'chrome' }, ...onPath.filter(existsSync).map((executablePath) => ({ executablePath }))]
  let failure = ''
  for (const choice of choices) {
    try {
      return await chromium.launch({ ...choice, args: ['--disable-gpu'] })
    } catch (error) {
      failure ||= (error as Error).message.split('\n')[0]!
    }
  }
  throw new CommandError(
    `No browser could be started. ${failure}\n${install}\nOr set CHROME_PATH to a Chrome or Chromium.`,
  )
}

function loadPlaywright(cwd: string): { name: string; chromium: BrowserType } {
  const fromProject = createRequire(join(cwd, 'package.json'))
  // Under pnpm, a project with Playwright's test runner can reach neither of the first two.
  for (const name of ['playwright', 'playwright-core', '@playwright/test']) {
    try {
      fromProject.resolve(name)
    } catch {
      continue
    }
    return { name: name === 'playwright-core' ? name : 'playwright', chromium: fromProject(name).chromium }
  }
  throw new CommandError(
    'check drives a browser with Playwright, which this project lacks.\nRun: npm install --save-dev playwright-core',
  )
}
