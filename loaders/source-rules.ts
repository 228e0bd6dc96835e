import type { RuleSetRule } from 'webpack'
import type { CompileOptions } from '../contract/compile-options'
import { STORY_FILE, VIRTUAL_FILE } from '../contract/file-kinds'
import { includeMatcher } from '../host/source-options'
import { ourLoader } from './loader-use'

const OUR_BLOCK = /[?&]blockType=include-source(&|$)/

const isSfcRequest = (query: string) => query === '' || /^\?vue(&|$)/.test(query)

/** The rules that give components their `source`. They go before the project's own. */
export function sourceRules(root: string, globs: string[], compile?: CompileOptions): RuleSetRule[] {
  const isIncluded = includeMatcher(root, globs)
  // Whether the globs list a file is a loader option, so that webpack's filesystem cache sees it change.
  const markRule = (matches: boolean): RuleSetRule => ({
    test: (file) => file.endsWith('.vue') && isIncluded(file) === matches,
    exclude: [STORY_FILE, VIRTUAL_FILE],
    resourceQuery: isSfcRequest,
    enforce: 'pre',
    use: ourLoader('mark', { isIncluded: matches }),
  })
  return [
    {
      resourceQuery: (query) => /^\?vue&type=custom&/.test(query) && !OUR_BLOCK.test(query),
      enforce: 'post',
      loader: require.resolve('./other-block-loader'),
    },
    { resourceQuery: OUR_BLOCK, use: ourLoader('include-source', { compile }) },
    markRule(true),
    markRule(false),
    {
      test: (file) => /\.[jt]sx$/.test(file) && isIncluded(file),
      resourceQuery: (query) => query === '',
      enforce: 'pre',
      use: ourLoader('mark', { isIncluded: true }),
    },
  ]
}
