// Installs the dependencies, unless node_modules already holds what the lock file names.
import { execSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

process.chdir(fileURLToPath(new URL('..', import.meta.url)))

const lockedPackages = (file) => (existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')).packages : {})

const installed = lockedPackages('node_modules/.package-lock.json')
const isCurrent = Object.entries(lockedPackages('package-lock.json')).every(
  ([folder, { version, optional }]) => folder === '' || optional || installed[folder]?.version === version,
)

if (!isCurrent) {
  execSync('npm install --include=dev --no-save --ignore-scripts --no-audit --no-fund', { stdio: 'inherit' })
}
