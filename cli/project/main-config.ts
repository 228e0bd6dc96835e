import { dirname } from 'node:path'
import { PACKAGE } from '../../contract/public-names'
import { projectPath } from '../../host/files'
import { CommandError } from '../arguments'
import { editMainConfig, type ConfigEdit } from '../convert/main-config'
import type { Job } from '../sources/job'
import type { Workspace } from './workspace'

const MAIN = /(^|[\\/])\.storybook[\\/]main\.[cm]?[jt]s$/
export const NEAREST_MAIN = /^\.storybook\/main\.[cm]?[jt]s$/

/** The changes to each Storybook of the workspace that shows one of the jobs' files. */
export function configChanges(workspace: Workspace, jobs: Job[]) {
  const changes: { file: string; what: string; text: string }[] = []
  const advice: string[] = []
  const mains = jobs.length > 0 ? workspace.files.filter((it) => MAIN.test(it)) : []
  const nearest = jobs.map(({ path }) => workspace.nearest(path, NEAREST_MAIN))
  let isShown = nearest.some(Boolean)

  for (const file of mains) {
    const name = workspace.nameOf(file)
    const moves = jobs.map(({ path, target }, at) => ({
      from: projectPath(dirname(file), path),
      to: projectPath(dirname(file), target),
      isNearest: nearest[at] === file,
    }))
    const before = workspace.bytesOf(file).toString()
    let edit: ConfigEdit
    try {
      edit = editMainConfig(workspace.read(file).text, moves)
    } catch (error) {
      if (nearest.includes(file))
        advice.push(
          `${name} could not be read (${String(Object(error).message).split('\n')[0]}). Make sure that its "stories" takes the new files.`,
        )
      continue
    }
    advice.push(...edit.advice.map((it) => `${name}: ${it}`))
    if (edit.done.length === 0) continue
    isShown = true
    const obstacle = workspace.obstacleTo(file)
    if (obstacle)
      throw new CommandError(
        `${name} must take the new files, and cannot be updated: ${obstacle}\nNothing was changed.`,
      )
    const mark = before.startsWith('\uFEFF') ? '\uFEFF' : ''
    changes.push({
      file,
      what: edit.done.join(' and '),
      text: mark + workspace.withLineEndsOf(file, edit.text),
    })
  }
  if (!isShown && jobs.length > 0) {
    advice.push(
      'No .storybook/ folder is above these files. Make one with: npm create storybook@latest',
      `Then add '${PACKAGE}' to "addons" in its main file, and vue and md to the "stories" glob.`,
    )
  }
  return { changes, advice }
}
