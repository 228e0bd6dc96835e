// A project can list the addon more than once, and each listing runs every hook. So no hook may do its work twice.
import { join } from 'node:path'
import type { Indexer, Options } from 'storybook/internal/types'
import { STORY_FILE } from '../contract/file-kinds'
import { PANEL_OPTIONS_GLOBAL } from '../contract/messages'
import type { ParsedFile, ParserContext } from './import-parser'
import { storyIndexer } from './indexer'
import { settingsOf } from './options'
import { loadStorybookModules, storybookMajor } from './project'
import { warnOfUnlistedStories } from './unlisted-stories'

export type { AddonOptions } from './options'
export { previewAnnotations } from './annotations'
export {
  experimental_docgenProvider,
  experimental_manifests,
  experimental_storyDocsProvider,
} from './manifest/hooks'
export { rsbuildFinal } from './rsbuild'
export { serveSaveRequests as experimental_serverChannel } from './save/listener'
export { keepPagesWithStories as stories } from './test-build'
export { webpackFinal } from './webpack'

/** A marker by which we recognise this preset in Storybook's list of presets. */
export const vueSfcAddon = true

export function managerEntries(entries: string[] = [], options: Options): string[] {
  const build = `storybook-${storybookMajor(options) < 9 ? 8 : 9}.mjs`
  const files = [
    ...(settingsOf(options).panel ? [build] : []),
    ...(options.configType === 'DEVELOPMENT' ? [`save-${build}`] : []),
  ]
  return [...new Set([...entries, ...files.map((file) => join(__dirname, '../manager', file))])]
}

export function managerHead(head = '', options: Options): string {
  const { panel } = settingsOf(options)
  if (!panel || head.includes(PANEL_OPTIONS_GLOBAL)) return head
  return `${head}\n<script>window.${PANEL_OPTIONS_GLOBAL} = ${JSON.stringify(panel).replaceAll('<', '\\u003c')}</script>`
}

export async function experimental_indexers(indexers: Indexer[] = [], options: Options): Promise<Indexer[]> {
  await warnOfUnlistedStories(options)
  return indexers.some(({ test }) => test === STORY_FILE) ? indexers : [storyIndexer(options), ...indexers]
}

/** For change detection, from Storybook 10.6 on. The last parser for an extension is the one that is used. */
export async function experimental_importParsers(
  parsers: object[] = [],
  options: Options,
): Promise<object[]> {
  await loadStorybookModules(options)
  const { packageImports } = settingsOf(options)
  const parse = (file: ParsedFile, context: ParserContext) =>
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- A project without pages never loads it.
    (require('./import-parser') as typeof import('./import-parser')).importsOfPage(file, context, {
      packageImports,
    })
  return [...parsers, { extensions: ['.md', '.mdx'], parse }]
}

export const viteFinal: typeof import('./vite').withViteStories = async (config, options) => {
  await loadStorybookModules(options)
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Other builders never load it.
  return (require('./vite') as typeof import('./vite')).withViteStories(config, options)
}
