import type { Options } from 'storybook/internal/types'
import type { Compiler, Configuration, RuleSetRule } from 'webpack'
import { PREVIEW_FILE } from '../contract/file-kinds'
import { containStoryErrors } from '../loaders/contain-errors'
import { ourLoader } from '../loaders/loader-use'
import { handlePlanFiles } from '../loaders/plan-files'
import { skipProxyModules } from '../loaders/skip-proxies'
import { sourceRules } from '../loaders/source-rules'
import { STORY_TYPE_RULE, storyRules } from '../loaders/story-rules'
import { virtualFilesResolver } from '../loaders/virtual-resolver'
import { withOurDocgen } from './docgen/webpack-rule'
import { editImportsOf, settingsOf } from './options'
import { storySettingsOf } from './story-settings'
import { assertEditImportsResolve, type EditImports } from '../host/edit-imports'
import { ProjectModules } from '../host/project-modules'
import { adoptWebpackAliases } from '../host/resolve-options'
import { adoptVueOptions, vueOptionsInRules } from '../host/vue-options'

class StoriesPlugin {
  constructor(
    private readonly isDevServer: boolean,
    private readonly editImports: EditImports,
    private readonly rulesFor: (root: string) => RuleSetRule[],
  ) {}

  apply(compiler: Compiler): void {
    handlePlanFiles(compiler, this.isDevServer)
    const findModule = (importer: string, request: string) => new ProjectModules().resolve(importer, request)
    for (const hook of [compiler.hooks.beforeRun, compiler.hooks.watchRun])
      hook.tapPromise('VueSfcStoriesPlugin', () =>
        assertEditImportsResolve(process.cwd(), this.editImports, findModule),
      )
    // This hook runs after VueLoaderPlugin has copied the rules, and before VueSourcePlugin looks for ours.
    compiler.hooks.environment.tap('VueSfcStoriesPlugin', () => {
      adoptWebpackAliases(compiler.options.resolve)
      adoptVueOptions(vueOptionsInRules(compiler.options.module.rules))
      compiler.options.module.rules.unshift(...this.rulesFor(compiler.context))
      compiler.options.module.rules.push(STORY_TYPE_RULE)
    })
  }
}

/** Returns a function that adds the addon to a configuration of webpack or Rspack. */
export async function configExtender(options: Options): Promise<(config: Configuration) => Configuration> {
  const { includeSource } = settingsOf(options)
  const settings = await storySettingsOf(options)
  const plugin = new StoriesPlugin(!!settings.devServer, editImportsOf(options), (root) => [
    {
      test: PREVIEW_FILE,
      enforce: 'post',
      use: ourLoader('preview', { editImportsFile: settings.editImportsFile }),
    },
    ...storyRules(settings),
    ...sourceRules(root, includeSource, settings.compile),
  ])
  return (config) => {
    if (config.plugins?.some((plugin) => plugin instanceof StoriesPlugin)) return config
    return {
      ...config,
      plugins: [...(config.plugins ?? []), plugin],
      module: { ...config.module, rules: config.module?.rules?.flatMap((it) => withOurDocgen(it, settings)) },
    }
  }
}

export async function webpackFinal(config: Configuration, options: Options): Promise<Configuration> {
  const resolvers = [...new Set([virtualFilesResolver, ...(config.resolve?.plugins ?? [])])]
  const forDevServer = options.configType === 'DEVELOPMENT' ? [containStoryErrors] : []
  const plugins = [...new Set([...(config.plugins ?? []), skipProxyModules, ...forDevServer])]
  return (await configExtender(options))({
    ...config,
    plugins,
    resolve: { ...config.resolve, plugins: resolvers },
  })
}
