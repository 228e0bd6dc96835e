// Finds the Storybooks that must show the new files.
import { dirname } from 'node:path'
import { VueSfcError } from '../../contract/error'
import { PACKAGE } from '../../contract/public-names'
import { isFile, projectPath } from '../../host/files'
import { CommandError } from '../arguments'
import { MainConfig, type Move } from '../convert/main-config'
import type { Job } from '../sources/job'
import type { Workspace } from './workspace'

export const NEAREST_MAIN = /^\.storybook\/main\.[cm]?[jt]s$/
const ANY_MAIN = /[\\/]main\.[cm]?[jt]s$/

const moveIn = (main: string, { path, target }: Job): Move => ({
  from: projectPath(dirname(main), path),
  to: projectPath(dirname(main), target),
})

export class Storybooks {
  /** By the path of each main file. One that cannot be read has its error. */
  private readonly configs = new Map<string, MainConfig | VueSfcError>()

  constructor(
    private readonly workspace: Workspace,
    jobs: Job[],
  ) {
    const nearest = jobs.flatMap(({ path }) => workspace.nearest(path, NEAREST_MAIN) ?? [])
    // `storybook dev -c` takes a folder of any name.
    const isMain = (file: string) => {
      const text = workspace.textOf(file)
      const name = workspace.shownPath(file)
      return (
        /(^|\/)\.storybook\/main\./.test(name) ||
        (/\bstories['"]?\s*[:=]/.test(text) && /storybook/.test(name + text))
      )
    }
    const others =
      jobs.length > 0 ? workspace.files.filter((it) => ANY_MAIN.test(it) && isFile(it) && isMain(it)) : []
    for (const file of new Set([...nearest, ...others])) {
      try {
        this.configs.set(file, new MainConfig(workspace.read(file)))
      } catch (error) {
        if (!(error instanceof VueSfcError)) throw error
        this.configs.set(file, error)
      }
    }
  }

  /** Why a Storybook would no longer show a job's stories, with what to do about it. */
  obstacleTo(job: Job): string | undefined {
    for (const file of this.mainsFor(job)) {
      const [name, config] = [this.workspace.shownPath(file), this.configs.get(file)!]
      if (config instanceof VueSfcError)
        return `${name} must take the new file, and cannot be read: ${config.problem} Correct it, and run this again.`
      const entry = config.entryToAdd(moveIn(file, job))
      if (entry)
        return `Storybook would not show the new file. Add ${entry} to "stories" in ${name}, and run this again.`
    }
  }

  changesFor(jobs: Job[]) {
    const { workspace } = this
    const changes: { file: string; what: string; text: string }[] = []
    const advice: string[] = []
    const mains = jobs.map((job) => this.mainsFor(job))

    for (const [file, config] of this.configs) {
      if (config instanceof VueSfcError) continue
      const name = workspace.shownPath(file)
      const edit = config.edit(
        jobs.filter((_, at) => mains[at]!.includes(file)).map((job) => moveIn(file, job)),
      )
      advice.push(...edit.advice.map((it) => `${name}: ${it}`))
      if (edit.done.length === 0) continue
      const obstacle = workspace.obstacleTo(file)
      if (obstacle)
        throw new CommandError(
          `${name} must take the new files, and cannot be updated: ${obstacle}\nNothing was changed.`,
        )
      const mark = workspace.textOf(file).startsWith('\uFEFF') ? '\uFEFF' : ''
      changes.push({
        file,
        what: edit.done.join(' and '),
        text: mark + workspace.withLineEndsOf(file, edit.text),
      })
    }
    if (mains.some((it) => it.length === 0)) {
      advice.push(
        'No .storybook/ folder is above these files. Make one with: npm create storybook@latest',
        `Then add '${PACKAGE}' to "addons" in its main file, and vue and md to the "stories" glob.`,
      )
    }
    return { changes, advice }
  }

  /** The nearest Storybook above a job's file, and each that shows it. Failing those, each that may show it. */
  private mainsFor(job: Job): string[] {
    const nearest = this.workspace.nearest(job.path, NEAREST_MAIN)
    const mainsWhere = (test: (config: MainConfig | VueSfcError, file: string) => boolean) =>
      [...this.configs].flatMap(([file, config]) => (test(config, file) ? file : []))
    const known = mainsWhere((config, file) => {
      const { from, to } = moveIn(file, job)
      return file === nearest || (config instanceof MainConfig && (config.shows(from) || config.shows(to)))
    })
    return known.length > 0
      ? known
      : mainsWhere((config) => config instanceof VueSfcError || config.isComputed)
  }
}
