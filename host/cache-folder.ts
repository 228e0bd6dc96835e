import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { VueSfcError } from '../contract/error'

/** Inside the project, so that a package is found from here as it is from a story file. */
const FOLDER = 'node_modules/.cache/storybook-addon-vue-sfc'

let hasWarned = false

/**
 * Writes a file that helps Storybook or Vite, and returns its path. Where the folder cannot be written, as in some
 * containers, it warns once and returns nothing: a build must do without such a file.
 */
export function writeCacheFile(root: string, name: string, textIn: (folder: string) => string) {
  const folder = join(root, FOLDER)
  try {
    mkdirSync(folder, { recursive: true })
    writeFileSync(join(folder, name), textIn(folder))
    return join(folder, name)
  } catch (error) {
    const { syscall, code } = error as NodeJS.ErrnoException
    if (!syscall) throw error
    const problem = `${FOLDER} cannot be written (${code}). Props tables may have less detail, and Vite may reload a page on a first visit.`
    if (!hasWarned) console.warn(new VueSfcError('UNWRITABLE_CACHE', problem, 'Make it writable.').message)
    hasWarned = true
  }
}
