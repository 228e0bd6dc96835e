// A project can list the addon more than once, and each listing runs every hook. So no hook may do its work twice.
import { join } from 'node:path'
import type { Indexer, Options, StoriesEntry } from 'storybook/internal/types'
import type { InlineConfig } from 'vite'
import { STORY_FILE } from '../contract/file-kinds'
import { PANEL_OPTIONS_GLOBAL } from '../contract/messages'
import type { ParsedFile, ParserContext } from './import-parser'
import { storyIndexer } from './indexer'
import { compileOptionsOf, settingsOf } from './options'
import { loadStorybookModules, storybookMajor } from './project'
import { storySettingsOf } from './story-settings'
import { keepPagesWithStories } from './test-build'
import { warnOfUnlistedStories } from './unlisted-stories'

export type { AddonOptions } from './options'
export { previewAnnotations } from './annotations'
export {
  experimental_docgenProvider,
  experimental_manifests,
  experimental_storyDocsProvider,
} from './manifest/hooks'
export { staticDirs } from './served-files'
export { rsbuildFinal } from './rsbuild'
export { serveSaveRequests as experimental_serverChannel } from './save/listener'
export { mdxLoaderOptions } from './vue-in-mdx'
export { webpackFinal } from './webpack'

/** A marker by which we recognise this preset in Storybook's list of presets. */
export const vueSfcAddon = true

export function managerEntries(entries: string[] = [], options: Options): string[] {
  const build = `storybook-${storybookMajor(options) < 9 ? 8 : 9}.mjs`
  const files = [
    ...(settingsOf(options).panel ? [build] : []),
    `code-panel-${build}`,
    ...(options.configType === 'DEVELOPMENT' ? [`save-${build}`] : []),
  ]
  return [...new Set([...entries, ...files.map((file) => join(__dirname, '../manager', file))])]
}

export function managerHead(head = '', options: Options): string {
  const { panel } = settingsOf(options)
  if (!panel || head.includes(PANEL_OPTIONS_GLOBAL)) return head
  return `${head}\n<script>window.${PANEL_OPTIONS_GLOBAL} = ${JSON.stringify(panel).replaceAll('<', '\\u003c')}</script>`
}

/** Nothing compiles a story before it knows the project's `stories`. So this is the hook that prepares for the compiler. */
export async function stories(entries: StoriesEntry[] = [], options: Options): Promise<StoriesEntry[]> {
  await loadStorybookModules(options)
  return keepPagesWithStories(entries, options)
}

export async function experimental_indexers(indexers: Indexer[] = [], options: Options): Promise<Indexer[]> {
  await warnOfUnlistedStories(options)
  return indexers.some(({ test }) => test === STORY_FILE) ? indexers : [storyIndexer(options), ...indexers]
}

/** For change detection, from Storybook 10.6 on. The last parser for an extension is the one that is used. */
export function experimental_importParsers(parsers: object[] = [], options: Options): object[] {
  const compile = compileOptionsOf(options)
  const parse = (file: ParsedFile, context: ParserContext) =>
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- A project without pages never loads it.
    (require('./import-parser') as typeof import('./import-parser')).importsOfPage(file, context, compile)
  return [...parsers, { extensions: ['.md', '.mdx'], parse }]
}

export async function viteFinal(config: InlineConfig, options: Options): Promise<InlineConfig> {
  // This asks for `stories`, which must come before the plugins load the compiler.
  const settings = await storySettingsOf(options)
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Other builders never load it.
  return (require('./vite') as typeof import('./vite')).withViteStories(config, options, settings)
}
