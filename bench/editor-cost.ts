import { existsSync, readdirSync, statSync } from 'node:fs'
import { EDITOR_FOLDER } from '../contract/editing'
import type { BenchProject } from './projects'
import { ratio, type Row } from './report'
import { OUTPUT } from './static-build'

/** Storybook's own prebuilt files and the addons' panels, none of which the project's builder makes. */
const MANAGER_FOLDER = /^sb-/

function kilobytesOfScripts(project: BenchProject, isCounted: (file: string) => boolean): number {
  return readdirSync(project.path(OUTPUT), { recursive: true, encoding: 'utf8' })
    .filter((file) => /\.m?js$/.test(file) && !file.startsWith(EDITOR_FOLDER) && isCounted(file))
    .reduce((sum, file) => sum + statSync(project.path(`${OUTPUT}/${file}`)).size / 1000, 0)
}

/** What the panel's editor adds to a build. Both projects have been built. */
export function editorRows(
  cpu: [number[], number[]],
  withEditor: BenchProject,
  without: BenchProject,
): Row[] {
  const hasEditor = (project: BenchProject) => existsSync(project.path(`${OUTPUT}/${EDITOR_FOLDER}`))
  if (!hasEditor(withEditor) || hasEditor(without)) throw new Error('The option did not remove the editor.')
  const sizes = (isCounted: (file: string) => boolean): [number[], number[]] => [
    [kilobytesOfScripts(withEditor, isCounted)],
    [kilobytesOfScripts(without, isCounted)],
  ]
  const against = '`panel: { edit: false }`'
  return [
    ratio("a build with the panel's editor, CPU", against, cpu, 's'),
    ratio(
      `its JavaScript, without \`${EDITOR_FOLDER}/\``,
      against,
      sizes(() => true),
      'kB',
    ),
    ratio(
      "the preview's part of that",
      against,
      sizes((file) => !MANAGER_FOLDER.test(file)),
      'kB',
    ),
  ]
}
