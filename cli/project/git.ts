import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join } from 'node:path'

/** What git knows of the repository that a folder is in. Every path is absolute. */
export interface Repository {
  root: string
  /** The files that are not ignored. */
  files: string[]
  /** The files that are as git has them, so that it can bring them back. */
  restorable: Set<string>
  /** Whether git has files that a sparse checkout keeps off the disk. */
  isSparse: boolean
}

function git(folder: string, ...args: string[]): string | undefined {
  const { status, stdout } = spawnSync('git', ['--no-optional-locks', ...args], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: Infinity,
  })
  return status === 0 ? stdout : undefined
}

/** Gives nothing outside a repository, in a folder that the repository ignores, and where git is not installed. */
export function repositoryAround(folder: string): Repository | undefined {
  const up = git(folder, 'rev-parse', '--show-cdup')
  if (up === undefined || (up.trim() && git(folder, 'check-ignore', '--quiet', '.') !== undefined)) return
  const root = join(folder, up.trim())
  const list = (...flags: string[]) =>
    (git(root, 'ls-files', '-z', ...flags) ?? '').split('\0').filter(Boolean)
  const [modified, deleted] = [new Set(list('--modified')), new Set(list('--deleted'))]
  // -v marks with H a file whose changes git looks for. One that it assumes to be unchanged may differ.
  const tracked = list('--cached', '-v')
  // S marks a file that a sparse checkout may have left out. Git does not list such a file as deleted.
  const present = tracked.filter((it) => !/^s/i.test(it) || existsSync(join(root, it.slice(2))))
  const files = [...present.map((it) => it.slice(2)), ...list('--others', '--exclude-standard')].filter(
    (it) => !deleted.has(it),
  )
  const restorable = tracked.filter((it) => it.startsWith('H') && !modified.has(it.slice(2)))
  return {
    root,
    isSparse: present.length < tracked.length,
    files: [...new Set(files)].map((it) => join(root, it)),
    restorable: new Set(restorable.map((it) => join(root, it.slice(2)))),
  }
}
