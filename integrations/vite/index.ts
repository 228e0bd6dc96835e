import type { Plugin } from 'vite'
import { checkOptions, GLOBS } from '../../host/check-options'
import { DEFAULT_INCLUDE_SOURCE } from '../../host/source-options'
import { vitePlugins } from './plugins'

export interface VueSfcOptions {
  /** Globs of components that carry their source without the block, from Vite's root. */
  includeSource?: string[]
}

/** Makes story files and `<include-source/>` work in Vitest and in builds outside Storybook, beside Vue's plugin. */
export default function vueSfc(options: VueSfcOptions = {}): Plugin[] {
  checkOptions(options, { includeSource: GLOBS })
  return vitePlugins({ includeSource: options.includeSource ?? DEFAULT_INCLUDE_SOURCE })
}
