// Each hook runs once for each listing of the addon, so each first looks whether its work is done.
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

/** Tells this preset in Storybook's list of presets. */
export const vueSfcAddon = true

const withEntry = (entries: string[], path: string) => [...new Set([...entries, join(__dirname, '..', path)])]

export function managerEntries(entries: string[] = [], options: Options): string[] {
  if (!settingsOf(options).panel) return entries
  return withEntry(entries, `manager/storybook-${storybookMajor(options) < 9 ? 8 : 9}.mjs`)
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
