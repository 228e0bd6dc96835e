import type { RuleSetRule } from 'webpack'
import { PROJECT_SCRIPT, STORY_FILE, VIRTUAL_FILE, VUE_STORY_FILE } from '../contract/file-kinds'
import type { StorySettings } from '../host/builder'
import { EMPTY, ourLoader } from './loader-use'

/**
 * Marks the request for the SFC of a `.stories.vue` file. vue-loader prints the request's path in Vue's compile errors,
 * so a virtual path would send the user to a file that does not exist. A query would keep the real path too, but
 * vue-loader 16 cannot carry one into its own requests.
 */
export const SFC_FRAGMENT = '#sfc'

const VIRTUAL_SFC = { and: [VIRTUAL_FILE, /\.vue$/] }

/** The rules for story files. They go before the project's own. */
export function storyRules(settings: StorySettings): RuleSetRule[] {
  const sfcLoader = {
    test: VUE_STORY_FILE,
    enforce: 'pre' as const,
    use: ourLoader('story-sfc', settings),
  }
  const csfRule = {
    test: PROJECT_SCRIPT,
    resourceQuery: EMPTY,
    enforce: 'pre' as const,
    use: ourLoader('mark-csf', settings),
  }
  return [
    ...(settings.csf ? [csfRule] : []),
    {
      test: STORY_FILE,
      resourceQuery: EMPTY,
      resourceFragment: EMPTY,
      enforce: 'post',
      use: ourLoader('csf', settings),
    },
    { ...sfcLoader, resourceFragment: SFC_FRAGMENT },
    { ...sfcLoader, resourceQuery: /^\?vue&/ },
    { ...sfcLoader, test: VIRTUAL_SFC },
    {
      test: { and: [VIRTUAL_FILE, /\.js$/] },
      enforce: 'post',
      type: 'javascript/auto',
      use: ourLoader('page', settings),
    },
    {
      test: [VUE_STORY_FILE, VIRTUAL_SFC],
      resourceQuery: /^\?vue&type=(script|template)&/,
      enforce: 'post',
      use: ourLoader('story-map', settings),
    },
  ]
}

/** Storybook loads all Markdown as text. The last rule's `type` wins, so this rule goes after the project's own. */
export const STORY_TYPE_RULE: RuleSetRule = {
  test: STORY_FILE,
  resourceQuery: EMPTY,
  type: 'javascript/auto',
}
