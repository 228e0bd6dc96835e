// Works out all that a run would change, and changes nothing.
import { existsSync, lstatSync } from 'node:fs'
import { basename, dirname } from 'node:path'
import { SourceText } from '../compiler/text/source-text'
import { VueSfcError } from '../contract/error'
import { isFile } from '../host/files'
import type { Request } from './arguments'
import { checkNewFile } from './convert/check'
import { KEPT_BREAK } from './convert/code'
import { commentNotes } from './convert/comments'
import { actionAt, leave, type Conversion, type Note } from './convert/conversion'
import type { Progress } from './progress'
import type { Change } from './project/changes'
import { Importers, withoutStoryEndings } from './project/importers'
import { Storybooks } from './project/main-config'
import { patternAdvice } from './project/patterns'
import { formatted } from './project/prettier'
import { Workspace } from './project/workspace'
import { csfJobs } from './sources/csf'
import { histoireJobs } from './sources/histoire'
import type { Job, Source } from './sources/job'
import { styleguidistJobs } from './sources/styleguidist'

export interface Converted extends Conversion {
  job: Job
}

export interface Plan {
  converted: Converted[]
  /** Why each file is left as it is. */
  left: Note[]
  /** How many files have their new file from an earlier run. */
  done: number
  /** The other files that change. */
  updated: { file: string; what: string }[]
  /** What the user must still do. */
  advice: string[]
  changes: Change[]
}

const SOURCES: Record<Request['from'], Source> = {
  csf: csfJobs,
  histoire: histoireJobs,
  styleguidist: styleguidistJobs,
}

export async function planMigration(cwd: string, request: Request, progress: Progress): Promise<Plan> {
  const workspace = new Workspace(cwd, request.force)
  const found = SOURCES[request.from](workspace, workspace.filesIn(request.paths), request)
  // Styleguidist's files are not removed, so a second run finds them again. Their new file shows that they are done.
  const jobs = found.jobs.filter(({ removes, target }) => removes.length > 0 || !existsSync(target))
  const importers = new Importers(workspace, jobs)
  const storybooks = new Storybooks(workspace, jobs)
  const converted: Converted[] = []
  const left = [...(found.left ?? [])]
  const targets = new Set<string>()

  for (const [index, job] of jobs.entries()) {
    try {
      const source = workspace.read(job.path)
      if (targets.has(job.target)) leaveAsTaken(source, job.target)
      const conversion = await convert(workspace, job, source, importers.isMetaImported(job))
      assertTargetIsFree(workspace, job, source, conversion.text)
      const obstacle =
        storybooks.obstacleTo(job) ??
        importers.obstacleTo(job, conversion) ??
        job.removes.map((it) => workspace.obstacleTo(it)).find(Boolean) ??
        workspace.obstacleIn(dirname(job.target))
      if (obstacle) leave(source, 0, obstacle, '')
      converted.push({ ...conversion, job })
      targets.add(job.target)
    } catch (error) {
      left.push(reasonFor(workspace.shownPath(job.path), error))
    }
    progress(index + 1, jobs.length)
  }

  const moved = converted.map(({ job }) => job)
  const removed = moved.flatMap(({ removes }) => removes)
  const imports = importers.changesFor(moved)
  const config = storybooks.changesFor(moved)
  const asUpdate = ({ file, text }: Change) => ({ file, text, before: workspace.bytesOf(file) })
  for (const it of converted) it.text = imports.updated(it.job.path, it.text)
  // In this order, a run that is killed at any step leaves work that the next run finds.
  const changes: Change[] = [
    ...config.changes.map(asUpdate),
    ...converted
      .filter(({ job }) => !existsSync(job.target))
      .map(({ job, text }) => ({ file: job.target, text: workspace.withLineEndsOf(job.path, text) })),
    ...imports.changes.map(asUpdate),
    ...removed.map((file) => ({ file, before: workspace.bytesOf(file) })),
  ]
  const advice = [
    ...config.advice,
    ...imports.advice,
    ...patternAdvice(workspace, moved),
    ...(workspace.isSparse && removed.length > 0
      ? ['This is a sparse checkout. A file outside it that imports an old file still has the old path.']
      : []),
    ...(found.advice ?? []),
  ]
  return {
    converted,
    left,
    done: found.jobs.length - jobs.length,
    updated: [...imports.changes, ...config.changes],
    advice: converted.length > 0 ? advice : [],
    changes,
  }
}

/** A run that was killed may have written the new file already. That file stays, and only the old one is left to remove. */
function assertTargetIsFree(workspace: Workspace, { target }: Job, source: SourceText, text: string): void {
  if (!lstatSync(target, { throwIfNoEntry: false })) return
  if (isFile(target) && withoutStoryEndings(workspace.read(target).text) === withoutStoryEndings(text)) return
  leaveAsTaken(source, target)
}

function leaveAsTaken(source: SourceText, target: string): never {
  leave(source, 0, `${basename(target)} is taken.`, 'Rename or remove one of the two files.')
}

async function convert(
  workspace: Workspace,
  job: Job,
  source: SourceText,
  isMetaImported: boolean,
): Promise<Conversion> {
  const mark = source.text.indexOf(KEPT_BREAK)
  if (mark >= 0) leave(source, mark, 'This is a NUL character, which the new file would lose.', 'Remove it.')
  const conversion = job.convert(source, isMetaImported)
  const { text, problem } = await formatted(workspace.cwd, job.target, conversion.text)
  const made = new SourceText(workspace.shownPath(job.target), text)
  const { descriptions } = await checkNewFile(source, made, conversion.index)
  const notes = [
    ...conversion.notes,
    ...(problem ? [actionAt(source, 0, 'Prettier could not format the new file.', problem)] : []),
    // A file that stays keeps its comments.
    ...(job.removes.length > 0
      ? commentNotes(source, made, { before: conversion.descriptions ?? [], after: descriptions })
      : []),
  ].sort((a, b) => a.line - b.line)
  return { ...conversion, text, notes }
}

function reasonFor(file: string, error: unknown): Note {
  if (error instanceof VueSfcError)
    return { file, line: 1, ...error.place, text: `${error.problem} ${error.fix}`.trim() }
  if (Object(error).syscall) return { file, line: 1, text: `It cannot be read: ${(error as Error).message}` }
  // One file that meets a bug of ours must not keep the others from being converted.
  if (process.env.VUE_SFC_THROW_BUGS) throw error
  return { file, line: 1, text: `A bug in this command stopped its conversion: ${error}. Please report it.` }
}
