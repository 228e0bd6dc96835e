import type { RuleSetRule } from 'webpack'
import { STORY_FILE } from '../contract/file-kinds'
import { PAGE_SUFFIX, VIRTUAL_FILE } from '../compiler/emit/virtual-files'
import type { PageSettings } from '../compiler/prose/page/host'
import type { CompileOptions } from '../compiler/stories/model'
import type { StorySpecifier } from '../host/titles'
import { ourLoader } from './loader-use'

export interface CsfLoaderOptions {
  compile: CompileOptions
  specifiers: StorySpecifier[]
  /** Without them, story files get no docs page. */
  pages?: PageSettings
}

/** Marks the request for a story file's SFC. vue-loader 16 cannot carry a query into its own requests. */
export const SFC_FRAGMENT = '#sfc'

const isEmpty = (part: string) => part === ''
const isVirtualSfc = (path: string) => VIRTUAL_FILE.test(path) && path.endsWith('.vue')

/** The rules for story files. They go before the project's own. */
export function storyRules(options: CsfLoaderOptions): RuleSetRule[] {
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
      use: ourLoader('csf', options),
    },
    { ...sfcLoader, resourceFragment: SFC_FRAGMENT },
    { ...sfcLoader, resourceQuery: /^\?vue&/ },
    { ...sfcLoader, test: isVirtualSfc },
    {
      test: (path) => VIRTUAL_FILE.test(path) && path.endsWith(PAGE_SUFFIX),
      enforce: 'post',
      type: 'javascript/auto',
      use: ourLoader('page', options),
    },
    {
      test: [/\.stories\.vue$/, isVirtualSfc],
      resourceQuery: /^\?vue&type=(script|template)&/,
      enforce: 'post',
      use: ourLoader('story-map', options.compile),
    },
  ]
}

/** It goes after the project's own, since the last type wins, and Storybook loads all Markdown as text. */
export const STORY_TYPE_RULE: RuleSetRule = {
  test: STORY_FILE,
  resourceQuery: isEmpty,
  type: 'javascript/auto',
}
