import { memoize } from 'lodash'
import { readCsfModule } from '../../compiler/csf/module'
import { keyOf } from '../../compiler/sfc/parse-script'
import type { SourceText } from '../../compiler/text/source-text'
import { isFile } from '../../host/files'
import { nodesIn } from '../convert/code'
import { convertHistoire } from '../convert/histoire'
import { convertHistoirePage } from '../convert/histoire/page'
import type { Job, Source } from './job'

const CONFIG = /^histoire\.config\.[cm]?[jt]s$/

/** The titles of the `{ id, title }` objects in a configuration, by id. */
function groupsIn(source: SourceText): Map<string, string> {
  const objects = nodesIn(readCsfModule(source).program, ({ type }) => type === 'ObjectExpression')
  const entries = objects.flatMap((node): [string, string][] => {
    const members = node.type === 'ObjectExpression' ? node.properties : []
    const [id, title] = ['id', 'title'].map(
      (key) => Object(members.find((it) => it.type === 'ObjectProperty' && keyOf(it) === key)).value?.value,
    )
    return typeof id === 'string' && typeof title === 'string' ? [[id, title]] : []
  })
  return new Map(entries)
}

export const histoireJobs: Source = (workspace, files, { dropSource }) => {
  const groupsOf = memoize((config?: string) => (config ? groupsIn(workspace.read(config)) : undefined))
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- This is the project's own Storybook.
  const { version } = require('storybook/package.json') as { version: string }
  const actions = parseInt(version) < 9 ? '@storybook/addon-actions' : 'storybook/actions'

  const jobs = files.flatMap((path): Job[] => {
    const [, base, kind] = /^(.*)\.story\.(vue|md)$/s.exec(path) ?? []
    const groups = () => groupsOf(workspace.nearest(path, CONFIG))
    if (!kind || (kind === 'md' && isFile(`${base}.story.vue`))) return []
    const target = `${base}.stories.${kind}`
    if (kind === 'md')
      return [{ path, target, removes: [path], convert: (source) => convertHistoirePage(source, groups()) }]
    // This package's own `.story.vue` files are plain SFCs.
    if (isFile(path) && !/<[sS]tory[\s>]|^Story\b/m.test(workspace.bytesOf(path).toString())) return []
    const page = [`${base}.story.md`].filter(isFile)
    const convert: Job['convert'] = (source) =>
      convertHistoire(source, {
        groups: groups(),
        markdown: page[0] && workspace.read(page[0]).text,
        actions,
        dropSource,
      })
    return [{ path, target, removes: [path, ...page], convert }]
  })
  const configs = new Set(jobs.flatMap(({ path }) => workspace.nearest(path, CONFIG) ?? []))
  const withSetup = [...configs].filter((it) => workspace.bytesOf(it).includes('setupFile'))
  return {
    jobs,
    left: files
      .filter((it) => /\.story\.([cm]?[jt]sx?|svelte)$/.test(it))
      .map((file) => ({
        file,
        line: 1,
        reason: 'Only .story.vue and .story.md files are converted. Move it by hand.',
      })),
    advice: withSetup.map(
      (it) =>
        `${workspace.nameOf(it)} has a setupFile. Move its code to .storybook/preview: see docs/migrate-histoire.md.`,
    ),
  }
}
