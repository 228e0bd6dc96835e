import { execFileSync, spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { runCommand } from '../../cli/command'
import { repository } from './folders'
import type { Project } from './project'

/** Runs `migrate` in a project, and gives its exit code and all that it printed. */
export async function migrate(project: Project, ...args: string[]) {
  let output = ''
  const stream = { write: (text: string) => (output += text) }
  const code = await runCommand(['migrate', ...args], { cwd: project.root, stdout: stream, stderr: stream })
  return { code, output }
}

/** Runs the built `migrate --write` in a process of its own. Under `hosts/cli-suite.ts`, that is the host's installed copy. */
export function writeInProcess({ root }: Project, ...nodeArgs: string[]) {
  const host = process.env.CLI_HOST
  const bin = join(host ? join(host, 'node_modules/storybook-addon-vue-sfc') : repository, 'dist/cli/bin.js')
  return spawnSync(process.execPath, [...nodeArgs, bin, 'migrate', '--write'], {
    cwd: root,
    encoding: 'utf8',
  })
}

/** Makes a project a repository from which git can restore every file. */
export function inGit(project: Project): Project {
  for (const args of [
    ['init', '--quiet'],
    ['add', '--all'],
  ])
    execFileSync('git', args, { cwd: project.root })
  return project
}

export function filesOf({ root }: Project): Record<string, string> {
  const paths = readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((it) => it.isFile())
    .map((it) => relative(root, join(it.parentPath, it.name)))
  return Object.fromEntries(
    paths.filter((it) => !it.startsWith('.git')).map((it) => [it, readFileSync(join(root, it), 'utf8')]),
  )
}
