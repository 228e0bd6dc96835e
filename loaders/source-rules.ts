import type { RuleSetRule } from 'webpack'
import { STORY_FILE } from '../contract/file-kinds'
import { VIRTUAL_FILE } from '../compiler/emit/virtual-files'
import { ourLoader } from './loader-use'
import { includeMatcher, type SourceLoaderOptions } from '../host/source-options'

const OUR_BLOCK = /[?&]blockType=include-source(&|$)/

const isSfcRequest = (query: string) => query === '' || /^\?vue(&|$)/.test(query)

/** The rules that give components their `source`. They go before the project's own. */
export function sourceRules(root: string, globs: string[], options: SourceLoaderOptions): RuleSetRule[] {
  const isMatched = includeMatcher(root, globs)
  const markRule = (matches: boolean): RuleSetRule => ({
    test: (file) =>
      file.endsWith('.vue') &&
      !STORY_FILE.test(file) &&
      !VIRTUAL_FILE.test(file) &&
      isMatched(file) === matches,
    resourceQuery: isSfcRequest,
    enforce: 'pre',
    use: ourLoader('mark', { isMatched: matches }),
  })
  return [
    {
      resourceQuery: (query) => /^\?vue&type=custom&/.test(query) && !OUR_BLOCK.test(query),
      enforce: 'post',
      loader: require.resolve('./other-block-loader'),
    },
    { resourceQuery: OUR_BLOCK, use: ourLoader('include-source', options) },
    markRule(true),
    markRule(false),
    {
      test: (file) => /\.[jt]sx$/.test(file) && isMatched(file),
      resourceQuery: (query) => query === '',
      enforce: 'pre',
      loader: require.resolve('./jsx-source-loader'),
    },
  ]
}
