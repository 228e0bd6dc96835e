import memoize from 'lodash/memoize'
import type { RuleSetRule } from 'webpack'
import type { CompileOptions } from '../contract/compile-options'
import { STORY_FILE, VIRTUAL_FILE } from '../contract/file-kinds'
import { includeMatcher } from '../host/source-options'
import { EMPTY, ourLoader } from './loader-use'

const OUR_BLOCK = /[?&]blockType=include-source(&|$)/

const SFC_REQUEST = /^(\?vue(&.*)?)?$/

/** The rules that give components their `source`. They go before the project's own. */
export function sourceRules(root: string, globs: string[], compile?: CompileOptions): RuleSetRule[] {
  const isIncluded = memoize(includeMatcher(root, globs))
  // Whether the globs list a file is a loader option, so that webpack's filesystem cache sees it change.
  const markRule = (matches: boolean): RuleSetRule => ({
    test: { and: [/\.vue$/, (file) => isIncluded(file) === matches] },
    exclude: [STORY_FILE, VIRTUAL_FILE],
    resourceQuery: SFC_REQUEST,
    enforce: 'pre',
    use: ourLoader('mark', { isIncluded: matches }),
  })
  return [
    {
      resourceQuery: { and: [/^\?vue&type=custom&/], not: OUR_BLOCK },
      enforce: 'post',
      loader: require.resolve('./other-block-loader'),
    },
    { resourceQuery: OUR_BLOCK, use: ourLoader('include-source', { compile }) },
    markRule(true),
    markRule(false),
    {
      test: { and: [/\.[jt]sx$/, isIncluded] },
      resourceQuery: EMPTY,
      enforce: 'pre',
      use: ourLoader('mark', { isIncluded: true }),
    },
  ]
}
