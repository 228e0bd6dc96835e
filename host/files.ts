import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs'
import path, { dirname, join, resolve } from 'node:path'
import type { Builder } from './builder'
import { decodeFile } from './decode'
import { VueSfcError } from '../contract/error'
import { MAX_FILE_BYTES } from '../contract/limits'
import type { ReadIncluded } from '../compiler/emit/component-source'
import { SourceText } from '../compiler/text/source-text'

type Paths = typeof path.posix

/** A file's path from the project's root, with forward slashes. It is never absolute, as it may enter a build. */
export function projectPath(root: string, file: string, paths: Paths = path): string {
  const relative = paths.relative(root, file)
  // On Windows, a file on another drive has no relative path.
  return (paths.isAbsolute(relative) ? paths.basename(file) : relative).split(paths.sep).join('/')
}

export function isInside(folder: string, file: string, paths: Paths = path): boolean {
  const relative = paths.relative(folder, file)
  return relative.split(paths.sep)[0] !== '..' && !paths.isAbsolute(relative)
}

/** Differs after each save of a file. */
export function versionOnDisk(file: string): string | undefined {
  const stats = statSync(file, { throwIfNoEntry: false })
  return stats && `${stats.mtimeMs} ${stats.size}`
}

export const isFile = (file: string) => existsSync(file) && statSync(file).isFile()

/**
 * Tests whether an address in the template of `file` is a module. A project can turn Vue's imports of assets off, and
 * `./logo.png` is then the address of a static file.
 */
export const assetFinder = (file: string) => (specifier: string) =>
  !specifier.startsWith('.') || isFile(resolve(dirname(file), specifier.replace(/\?.*/, '')))

/** Reads a user's file from disk. Its size is checked first, so that a huge file is never loaded. */
export function readSource(root: string, file: string): SourceText {
  const name = projectPath(root, file)
  const { size } = statSync(file)
  if (size <= MAX_FILE_BYTES) return decodeFile(name, readFileSync(file))
  const problem = `This file has ${size.toLocaleString('en')} bytes, and the limit is 5 MB.`
  const fix = 'Split it, or move its data to a file that it imports.'
  throw new SourceText(name, '').error('LIMIT_EXCEEDED', 0, problem, fix)
}

/** The repository or the outermost workspace that a project is in, or else the project itself. */
function repositoryOf(root: string): string {
  let boundary = root
  for (let folder = root; ; folder = dirname(folder)) {
    if (existsSync(join(folder, '.git'))) return folder
    if (isWorkspace(folder)) boundary = folder
    if (dirname(folder) === folder) return boundary
  }
}

function isWorkspace(folder: string): boolean {
  if (['pnpm-workspace.yaml', 'lerna.json', 'rush.json'].some((name) => existsSync(join(folder, name))))
    return true
  try {
    return 'workspaces' in JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  } catch {
    return false
  }
}

/** Reads the files that the `<include-source/>` block in `file` names: from the folder of `file`, then from the root. */
export function includedFileReader({ root, watch }: Builder, file: string, source: SourceText): ReadIncluded {
  return (written, { at }) => {
    const name = written.replaceAll('\\', '/')
    const found = [resolve(dirname(file), name), join(root, name)].find((candidate) => {
      const exists = isFile(candidate)
      watch(candidate, exists)
      return exists
    })
    if (!found) {
      const fix = 'Give its path from this file, or from the root of the project.'
      throw source.error('SOURCE_NOT_FOUND', at, `There is no file "${written}".`, fix)
    }
    const real = realpathSync(found)
    if (real === realpathSync(file)) return source
    if (!isInside(realpathSync(repositoryOf(root)), real)) {
      const problem = `"${written}" leads outside the repository, and its text would be published with your Storybook.`
      throw source.error('SOURCE_OUTSIDE_PROJECT', at, problem, 'Move or copy the file into the repository.')
    }
    if (real !== found) watch(real, true)
    try {
      return readSource(root, found)
    } catch (error) {
      if (!(error instanceof VueSfcError)) throw error
      throw source.error(error.code, at, `"${written}" cannot be shown. ${error.problem}`, error.fix)
    }
  }
}
