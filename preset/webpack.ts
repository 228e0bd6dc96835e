import type { Options } from 'storybook/internal/types'
import type { Compiler, Configuration, RuleSetRule } from 'webpack'
import { STORY_FILE, VIRTUAL_FILE } from '../contract/file-kinds'
import { containStoryErrors } from '../loaders/contain-errors'
import { resolveOwnPartsOnce } from '../loaders/resolve-once'
import { sourceRules } from '../loaders/source-rules'
import { STORY_TYPE_RULE, storyRules } from '../loaders/story-rules'
import { virtualFilesResolver } from '../loaders/virtual-resolver'
import { settingsOf } from './options'
import { storySettingsOf } from './story-settings'

class StoriesPlugin {
  constructor(private readonly rulesFor: (root: string) => RuleSetRule[]) {}

  apply(compiler: Compiler): void {
    // This hook runs after VueLoaderPlugin has copied the rules, and before VueSourcePlugin looks for ours.
    compiler.hooks.environment.tap('VueSfcStoriesPlugin', () => {
      compiler.options.module.rules.unshift(...this.rulesFor(compiler.context))
      compiler.options.module.rules.push(STORY_TYPE_RULE)
      resolveOwnPartsOnce(compiler)
    })
  }
}

/** Returns a function that adds the addon to a configuration of webpack or Rspack. */
export async function configExtender(options: Options): Promise<(config: Configuration) => Configuration> {
  const { includeSource } = settingsOf(options)
  const settings = await storySettingsOf(options)
  const plugin = new StoriesPlugin((root) => [
    ...storyRules(settings),
    ...sourceRules(root, includeSource, settings.compile),
  ])
  return (config) => {
    if (config.plugins?.some((plugin) => plugin instanceof StoriesPlugin)) return config
    return {
      ...config,
      plugins: [...(config.plugins ?? []), plugin],
      module: { ...config.module, rules: config.module?.rules?.map(withoutDocgenOnStories) },
    }
  }
}

export async function webpackFinal(config: Configuration, options: Options): Promise<Configuration> {
  const resolvers = [...new Set([virtualFilesResolver, ...(config.resolve?.plugins ?? [])])]
  const forDevServer = options.configType === 'DEVELOPMENT' ? [containStoryErrors] : []
  const plugins = [...new Set([...(config.plugins ?? []), ...forDevServer])]
  return (await configExtender(options))({
    ...config,
    plugins,
    resolve: { ...config.resolve, plugins: resolvers },
  })
}

/** A story file is no component, so docgen on it is wasted time. */
function withoutDocgenOnStories<Rule>(rule: Rule): Rule {
  const { loader = '', exclude = [] } = Object(rule) as RuleSetRule
  return loader.includes('vue-docgen-loader')
    ? { ...rule, exclude: [exclude, STORY_FILE, VIRTUAL_FILE].flat() }
    : rule
}
