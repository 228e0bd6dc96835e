// A project can list the addon more than once, and each listing runs every hook. So no hook may do its work twice.
import { join } from 'node:path'
import type { Indexer, Options } from 'storybook/internal/types'
import { STORY_FILE } from '../contract/file-kinds'
import { PANEL_OPTIONS_GLOBAL } from '../contract/messages'
import { storyIndexer } from './indexer'
import { settingsOf } from './options'
import { storybookMajor } from './project'

export type { AddonOptions } from './options'
export { previewAnnotations } from './annotations'
export { rsbuildFinal } from './rsbuild'
export { webpackFinal } from './webpack'

/** A marker by which we recognise this preset in Storybook's list of presets. */
export const vueSfcAddon = true

export function managerEntries(entries: string[] = [], options: Options): string[] {
  if (!settingsOf(options).panel) return entries
  const entry = join(__dirname, `../manager/storybook-${storybookMajor(options) < 9 ? 8 : 9}.mjs`)
  return [...new Set([...entries, entry])]
}

export function managerHead(head = '', options: Options): string {
  const { panel } = settingsOf(options)
  if (!panel || head.includes(PANEL_OPTIONS_GLOBAL)) return head
  return `${head}\n<script>window.${PANEL_OPTIONS_GLOBAL} = ${JSON.stringify(panel).replaceAll('<', '\\u003c')}</script>`
}

export function experimental_indexers(indexers: Indexer[] = [], options: Options): Indexer[] {
  return indexers.some(({ test }) => test === STORY_FILE) ? indexers : [storyIndexer(options), ...indexers]
}

export const viteFinal: typeof import('./vite').withViteStories = (config, options) =>
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Other builders never load it.
  (require('./vite') as typeof import('./vite')).withViteStories(config, options)
