import { accessSync, constants, existsSync, lstatSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { groupBy, memoize } from 'lodash'
import type { SourceText } from '../../compiler/text/source-text'
import { MAX_FILE_BYTES } from '../../contract/limits'
import { decodeFile } from '../../host/decode'
import { isFile, isInside, projectPath, readSource } from '../../host/files'
import { CommandError } from '../arguments'
import { repositoryAround, type Repository } from './git'
import path, { basename, dirname, join, resolve, sep } from 'node:path'
import picomatch from 'picomatch'

/** Folders with no source of the user's. */
const NOT_SOURCE = ['node_modules', 'storybook-static', '.git']

function filesBelow(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name)
    return !entry.isDirectory() ? path : NOT_SOURCE.includes(entry.name) ? [] : filesBelow(path)
  })
}

/** A glob from the folder `cwd`, with forward slashes. Only on Windows does a backslash part folders, and not escape. */
export const globFrom = (cwd: string, written: string, paths = path): string =>
  projectPath(cwd, paths.resolve(cwd, written), paths)

/** The files around the folder in which the command runs: its repository, or else the folder itself. It only reads. */
export class Workspace {
  /** Absolute and sorted. */
  readonly files: string[]
  private readonly repository?: Repository
  private readonly byFolder: Record<string, string[]>
  /** Each file as it was when it was first read. A change is only made to a file that is still so. */
  private readonly bytes = new Map<string, Buffer>()

  constructor(
    readonly cwd: string,
    private readonly force: boolean,
  ) {
    this.repository = repositoryAround(cwd)
    const isSource = (file: string) =>
      !projectPath(this.root, file)
        .split('/')
        .some((it) => NOT_SOURCE.includes(it))
    this.files = (this.repository?.files.filter(isSource) ?? filesBelow(cwd)).sort()
    this.byFolder = groupBy(this.files, dirname)
  }

  get root(): string {
    return this.repository?.root ?? this.cwd
  }

  get isSparse(): boolean {
    return !!this.repository?.isSparse
  }

  shownPath(file: string): string {
    return projectPath(this.cwd, file)
  }

  /** The files that the user's paths stand for. */
  filesIn(paths: string[]): string[] {
    const found = (paths.length > 0 ? paths : ['.']).flatMap((written) => {
      const path = resolve(this.cwd, written)
      if (existsSync(path) && !isInside(this.root, path))
        throw new CommandError(`${written} is outside this project. Run the command in its own.`)
      if (isFile(path)) return path
      if (existsSync(path)) return this.files.filter((it) => it.startsWith(join(path, sep)))
      const matches = picomatch(globFrom(this.cwd, written), { dot: true })
      const files = this.files.filter((it) => matches(this.shownPath(it)))
      if (files.length === 0) throw new CommandError(`There is no file or folder ${written}.`)
      return files
    })
    return [...new Set(found)]
  }

  filesRightIn(folder: string): string[] {
    return this.byFolder[folder] ?? []
  }

  /** The nearest file above `file` whose name matches. The name may start with `.storybook/`. */
  nearest(file: string, name: RegExp): string | undefined {
    for (let folder = dirname(file); isInside(this.root, folder); folder = dirname(folder)) {
      const candidates = [folder, join(folder, '.storybook')].flatMap((it) => this.settingsIn(it))
      const found = candidates.find((it) => name.test(projectPath(folder, it)))
      if (found || dirname(folder) === folder) return found
    }
  }

  bytesOf(file: string): Buffer {
    if (!this.bytes.has(file)) this.bytes.set(file, readFileSync(file))
    return this.bytes.get(file)!
  }

  /** A file's text as it is on disk, for a quick look. `read` checks its size and its encoding. */
  textOf(file: string): string {
    return this.bytesOf(file).toString()
  }

  read(file: string): SourceText {
    return statSync(file).size > MAX_FILE_BYTES
      ? readSource(this.cwd, file)
      : decodeFile(this.shownPath(file), this.bytesOf(file))
  }

  withLineEndsOf(file: string, text: string): string {
    return this.bytesOf(file).includes('\r\n') ? text.replace(/\r?\n/g, '\r\n') : text
  }

  /** Why a file must not be changed or removed, with what to do about it. */
  obstacleTo(file: string): string | undefined {
    const name = basename(file)
    if (lstatSync(file).isSymbolicLink()) return `${name} is a link. Convert the file that it leads to.`
    if (!isWritable(file)) return `${name} is read-only. Make it writable.`
    if (this.force || this.repository?.restorable.has(file)) return this.obstacleIn(dirname(file))
    const why = this.repository
      ? 'has changes that git does not have. Commit them'
      : 'is not in a git repository. Commit it to one'
    return `${name} ${why}, or add --force.`
  }

  obstacleIn(folder: string): string | undefined {
    // On Windows, Explorer sets this attribute on folders that it customises, and it stops no write.
    return process.platform === 'win32' || isWritable(folder)
      ? undefined
      : `The folder ${this.shownPath(folder) || '.'} is read-only. Make it writable.`
  }

  /** The configuration files in a folder. Cached, since each of its thousands of story files may ask. */
  private readonly settingsIn = memoize((folder: string) =>
    this.filesRightIn(folder).filter((it) =>
      /^((main|preview|package|\w+\.config|\.histoire)\.\w+|\.eslintrc(\.\w+)?)$/.test(basename(it)),
    ),
  )
}

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK)
    // An administrator may write anywhere, but a file without the permission is still meant to stay.
    return (statSync(path).mode & 0o222) !== 0
  } catch {
    return false
  }
}
