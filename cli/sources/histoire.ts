import { memoize } from 'lodash'
import { readCsfModule } from '../../compiler/formats/csf/module'
import { nodesIn } from '../../compiler/js/search'
import { lastMember } from '../../compiler/save/write-arg'
import type { SourceText } from '../../compiler/text/source-text'
import { isFile } from '../../host/files'
import { stringIn } from '../convert/code'
import { convertHistoire } from '../convert/histoire'
import { convertHistoirePage } from '../convert/histoire/page'
import type { Job, Source } from './job'

const OWN_CONFIG = /^(histoire\.config|\.histoire)\.[cm]?[jt]s$/
const VITE_CONFIG = /^vite\.config\.[cm]?[jt]s$/
/** The settings that the stories ran with, and that only the user can move. */
const BY_HAND = [
  [/\bsetupFile\b/, 'has a setupFile. Move its code to .storybook/preview'],
  [/^\s*vite\s*[:(]/m, 'has settings for Vite. Move them to viteFinal in .storybook/main'],
] as const

/** The titles of the `{ id, title }` objects in a configuration, by id. */
function groupsIn(source: SourceText): [id: string, title: string][] {
  const objects = nodesIn(readCsfModule(source).program).filter(({ type }) => type === 'ObjectExpression')
  return objects.flatMap((node): [string, string][] => {
    const [id, title] = ['id', 'title'].map((key) => stringIn(lastMember(node, key)?.value))
    return id === undefined || title === undefined ? [] : [[id, title]]
  })
}

export const histoireJobs: Source = (workspace, files, { dropSource }) => {
  const groupsOf = memoize((config: string) => groupsIn(workspace.read(config)))
  /** Vite's file if it has the key `histoire`, and Histoire's own, which wins. */
  function configsOf(path: string): string[] {
    const [own, vite] = [OWN_CONFIG, VITE_CONFIG].map((name) => workspace.nearest(path, name))
    const hasKey = vite && /\bhistoire['"]?\s*[:,}]/.test(workspace.textOf(vite))
    return [hasKey ? vite : [], own ?? []].flat()
  }
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- This is the project's own Storybook.
  const { version } = require('storybook/package.json') as { version: string }
  const actions = parseInt(version) < 9 ? '@storybook/addon-actions' : 'storybook/actions'

  const jobs = files.flatMap((path): Job[] => {
    const [, base, kind] = /^(.*)\.story\.(vue|md)$/s.exec(path) ?? []
    const groups = () => new Map(configsOf(path).flatMap((it) => groupsOf(it)))
    if (!kind || (kind === 'md' && isFile(`${base}.story.vue`))) return []
    const target = `${base}.stories.${kind}`
    if (kind === 'md')
      return [{ path, target, removes: [path], convert: (source) => convertHistoirePage(source, groups()) }]
    // This package's own `.story.vue` files are plain SFCs.
    if (isFile(path) && !/<[sS]tory[\s>]|^Story\b/m.test(workspace.textOf(path))) return []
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
  const configs = new Set(jobs.flatMap(({ path }) => configsOf(path)))
  const advice = [...configs].flatMap((config) =>
    BY_HAND.filter(([key]) => key.test(workspace.textOf(config))).map(
      ([, text]) => `${workspace.shownPath(config)} ${text}: see docs/migrate-histoire.md.`,
    ),
  )
  const text = 'Only .story.vue and .story.md files are converted. Move it by hand.'
  const others = files.filter((it) => /\.story\.([cm]?[jt]sx?|svelte)$/.test(it))
  return { jobs, advice, left: others.map((it) => ({ file: workspace.shownPath(it), line: 1, text })) }
}
