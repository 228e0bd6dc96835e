// Finds the patterns in a project's settings that took the old files and miss the new ones, such as a tsconfig's `exclude`.
import { basename, dirname, extname } from 'node:path'
import { isFile, isInside } from '../../host/files'
import type { Job } from '../sources/job'
import type { Workspace } from './workspace'
import picomatch from 'picomatch'

/** Storybook's main file is updated, and Histoire's settings are no longer needed. */
const SETTINGS =
  /^(?!histoire\.)(.*\.config\.\w+|[tj]sconfig.*\.json|(package|knip|biome|turbo|nx|project)\.jsonc?|\.\w+(ignore|rc(\.\w+)?))$/
const PATTERN = /[^\s'"`]*\*[^\s'"`/]*stor(?:y|ies)[^\s'"`/]*(?=[\s'"`]|$)/g

/** Only the last part of a pattern is compared: the new file is in the old one's folder. */
const matches = (pattern: string, file: string) =>
  picomatch.isMatch(basename(file), pattern.replace(/^!|.*\//, ''), { dot: true })

export function patternAdvice(workspace: Workspace, jobs: Job[]): string[] {
  const moves = jobs.flatMap(({ removes: [from], target }) => (from ? { from, to: target } : []))
  return workspace.files
    .filter((it) => SETTINGS.test(basename(it)) && isFile(it))
    .flatMap((file) => {
      const below = moves.filter(({ from }) => isInside(dirname(file), from))
      const text = below.length > 0 ? workspace.textOf(file) : ''
      const found = [...text.matchAll(PATTERN)]
      return found.flatMap(({ 0: pattern, index }) => {
        const missed = below.find(
          ({ from, to }) => matches(pattern, from) && !found.some(([it]) => matches(it, to)),
        )
        if (!missed) return []
        const place = `${workspace.shownPath(file)}:${text.slice(0, index).split('\n').length}`
        const wanted = pattern.replace(/[^/!]*$/, `*.stories${extname(missed.to)}`)
        return `${place}  “${pattern}” does not match the new files. Add “${wanted}” beside it.`
      })
    })
}
