import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

/** A Node that runs Storybook 11: the one in NODE_22, else this one, else the first such on PATH. */
export function node22(): string {
  const program = process.platform === 'win32' ? 'node.exe' : 'node'
  const onPath = (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, program))
  const candidates = process.env.NODE_22 ? [process.env.NODE_22] : [process.execPath, ...onPath]
  const found = candidates.filter(existsSync).find((node) => {
    const [major, minor] = execFileSync(node, ['-p', 'process.versions.node'], { encoding: 'utf8' }).split(
      '.',
    )
    return Number(major) > 22 || (Number(major) === 22 && Number(minor) >= 12)
  })
  if (!found)
    throw new Error('Storybook 11 needs Node 22.12 or later. Put it on PATH, or its path in NODE_22.')
  return found
}
