import type { Plugin } from 'vite'
import { includeSourceOf } from '../../host/source-options'
import { vitePlugins } from './plugins'

export interface VueSfcOptions {
  /** Globs of components that carry their source without the block, from Vite's root. */
  includeSource?: string[]
}

/** Makes story files and `<include-source/>` work in Vitest and in builds outside Storybook, beside Vue's plugin. */
export default function vueSfc(options: VueSfcOptions = {}): Plugin[] {
  return vitePlugins(includeSourceOf(options))
}
