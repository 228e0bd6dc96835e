// Prints the path of a Chrome or Chromium for the browser tests, and installs one if there is none.
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { delimiter, dirname, join } from 'node:path'

const require = createRequire(import.meta.url)
// The headless shell opens a tab with far less work, as it has no window of its own to draw.
const commands = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome.exe',
]
const applications = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
]

function fail(message) {
  console.error(message)
  process.exit(1)
}

function findBrowser() {
  const folders = (process.env.PATH ?? '').split(delimiter)
  const onPath = commands.flatMap((command) => folders.map((folder) => join(folder, command)))
  const found = [...onPath, ...applications].find(existsSync)
  return found ?? [require('playwright-core').chromium.executablePath()].find(existsSync)
}

// Progress goes to stderr, since stdout is the answer.
const run = (command, ...args) => spawnSync(command, args, { stdio: ['ignore', 2, 2] }).status === 0

function installFromDebian() {
  if (!existsSync('/etc/debian_version')) return
  const asRoot = process.getuid() === 0 ? [] : ['sudo', '--non-interactive']
  const apt = [...asRoot, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get']
  run(...apt, 'update')
  run(...apt, 'install', '--yes', '--no-install-recommends', 'chromium-headless-shell')
  return findBrowser()
}

function installFromPlaywright() {
  const cli = join(dirname(require.resolve('playwright-core/package.json')), 'cli.js')
  run(process.execPath, cli, 'install', '--no-shell', 'chromium')
  return findBrowser()
}

const setting = process.env.CHROME_PATH
if (setting && !existsSync(setting)) fail(`CHROME_PATH names ${setting}, which does not exist.`)

const browser = setting || findBrowser() || installFromDebian() || installFromPlaywright()
if (!browser) fail('No browser could be installed. Install Chrome or Chromium, or set CHROME_PATH to one.')
console.log(browser)
