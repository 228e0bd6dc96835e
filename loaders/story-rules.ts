import type { RuleSetRule } from 'webpack'
import { STORY_FILE } from '../compiler/file-kinds'
import type { CsfLoaderOptions } from './csf-loader'
import { ourLoader } from './loader-use'

/** Marks the request for a story file's SFC. vue-loader 16 cannot carry a query into its own requests. */
export const SFC_FRAGMENT = '#sfc'

/** The rules for story files. They go before the project's own. */
export function storyRules(options: CsfLoaderOptions): RuleSetRule[] {
  const isEmpty = (part: string) => part === ''
  const sfcLoader = {
    test: /\.stories\.vue$/,
    enforce: 'pre' as const,
    use: ourLoader('story-sfc', options.compile),
  }
  return [
    {
      test: STORY_FILE,
      resourceQuery: isEmpty,
      resourceFragment: isEmpty,
      enforce: 'post',
      type: 'javascript/auto',
      use: ourLoader('csf', options),
    },
    { ...sfcLoader, resourceFragment: SFC_FRAGMENT },
    { ...sfcLoader, resourceQuery: /^\?vue&/ },
    {
      test: /\.stories\.vue$/,
      resourceQuery: /^\?vue&type=(script|template)&/,
      enforce: 'post',
      use: ourLoader('story-map', options.compile),
    },
  ]
}
