import type { DocGenOptions } from 'vue-docgen-api'
import type { RuleSetRule } from 'webpack'
import { STORY_FILE, VIRTUAL_FILE } from '../../contract/file-kinds'
import type { StorySettings } from '../../host/builder'
import { EMPTY } from '../../loaders/loader-use'

export interface DocgenLoaderOptions extends DocGenOptions {
  /** Given where Storybook's own docgen loader runs too. Ours then adds only what that one misses. */
  besideStorybooks?: StorySettings
}

/** A story file is no component, so docgen on it is wasted time. */
const NO_COMPONENTS = [STORY_FILE, VIRTUAL_FILE]

export const docgenRule = (options: DocgenLoaderOptions): RuleSetRule => ({
  test: /\.vue$/,
  exclude: NO_COMPONENTS,
  resourceQuery: EMPTY,
  enforce: 'post',
  loader: require.resolve('./loader'),
  options,
})

/** Keeps Storybook's docgen loader off story files, and adds ours wherever it runs. Any other rule stays as it is. */
export function withOurDocgen<Rule>(rule: Rule, settings: StorySettings): (Rule | RuleSetRule)[] {
  const { loader = '', exclude = [] } = Object(rule) as RuleSetRule
  if (!loader.includes('vue-docgen-loader')) return [rule]
  return [
    { ...rule, exclude: [exclude, ...NO_COMPONENTS].flat() },
    docgenRule({ besideStorybooks: settings }),
  ]
}
