import { accessSync, constants, existsSync, lstatSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { basename, dirname, join, resolve, sep } from 'node:path'
import { groupBy } from 'lodash'
import picomatch from 'picomatch'
import { MAX_FILE_BYTES } from '../../contract/limits'
import type { SourceText } from '../../compiler/text/source-text'
import { decodeFile } from '../../host/decode'
import { isFile, isInside, projectPath, readSource } from '../../host/files'
import { CommandError } from '../arguments'
import { repositoryAround, type Repository } from './git'

/** Folders with no source of the user's. */
const NOT_SOURCE = ['node_modules', 'storybook-static', '.git']

function filesBelow(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name)
    return !entry.isDirectory() ? path : NOT_SOURCE.includes(entry.name) ? [] : filesBelow(path)
  })
}

/** The files around the folder in which the command runs: its repository, or else the folder itself. It only reads. */
export class Workspace {
  /** Absolute and sorted. */
  readonly files: string[]
  private readonly repository?: Repository
  private readonly byFolder: Record<string, string[]>
  /** Each file as it was when it was first read. A change is only made to a file that is still so. */
  private readonly bytes = new Map<string, Buffer>()
  private readonly settings = new Map<string, string[]>()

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

  nameOf(file: string): string {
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
      const matches = picomatch(written.replace(/^\.\//, ''), { dot: true })
      const files = this.files.filter((it) => matches(this.nameOf(it)))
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

  read(file: string): SourceText {
    return statSync(file).size > MAX_FILE_BYTES
      ? readSource(this.cwd, file)
      : decodeFile(this.nameOf(file), this.bytesOf(file))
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
    return isWritable(folder)
      ? undefined
      : `The folder ${this.nameOf(folder) || '.'} is read-only. Make it writable.`
  }

  /** The configuration files in a folder. Cached, since each of its thousands of story files may ask. */
  private settingsIn(folder: string): string[] {
    if (!this.settings.has(folder))
      this.settings.set(
        folder,
        (this.byFolder[folder] ?? []).filter((it) =>
          /^(main|preview|package|\w+\.config)\.\w+$/.test(basename(it)),
        ),
      )
    return this.settings.get(folder)!
  }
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
