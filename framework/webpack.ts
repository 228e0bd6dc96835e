import type { Options } from 'storybook/internal/types'
import type { DocGenOptions } from 'vue-docgen-api'
import type { Compiler, Configuration, RuleSetRule } from 'webpack'
import { docgenRule } from '../preset/docgen/webpack-rule'
import { resolveFromProject } from '../preset/project'
import { enableCssModules } from './css-modules'
import { keepCacheFresh } from './filesystem-cache'
import { MinifyPlugin } from './minify-plugin'
import { provideTypeResolution } from './type-resolution'

/** Adds Vue, TypeScript and docgen to the builder's configuration. */
export function withVue(
  config: Configuration,
  options: Options,
  docgen: DocGenOptions | false,
): Configuration {
  const find = (request: string) => resolveFromProject(options, request)
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- the project's copy, by its path
  const { VueLoaderPlugin } = require(find('vue-loader')) as typeof import('vue-loader')
  provideTypeResolution(find('vue/package.json'))

  const rules: RuleSetRule[] = [
    { test: /\.vue$/, loader: find('vue-loader'), options: {} },
    transpileRule(/\.[cm]?ts$/, 'ts'),
    transpileRule(/\.tsx$/, 'tsx'),
    transpileRule(/\.jsx$/, 'jsx'),
  ]
  if (docgen) rules.push(docgenRule(docgen))

  const isBuild = config.mode === 'production'
  return {
    ...config,
    // The builder's maps have no columns, so they say nothing about minified code.
    devtool: isBuild ? false : config.devtool,
    plugins: [
      ...(config.plugins ?? []),
      new VueLoaderPlugin(),
      defineVueFlags,
      enableCssModules,
      keepCacheFresh(options.configDir),
    ],
    module: { ...config.module, rules: [...(config.module?.rules ?? []), ...rules] },
    resolve: {
      ...config.resolve,
      extensions: [...(config.resolve?.extensions ?? []), '.vue'],
      // This build has the compiler that string templates need.
      alias: { ...config.resolve?.alias, vue$: find('vue/dist/vue.esm-bundler.js') },
    },
    optimization: { ...config.optimization, ...(isBuild && { minimizer: [new MinifyPlugin()] }) },
  }
}

// The language is an option because a block of an SFC has the path of the SFC.
function transpileRule(test: RegExp, language: 'ts' | 'tsx' | 'jsx'): RuleSetRule {
  return { test, loader: require.resolve('./transpile-loader'), options: { language } }
}

function defineVueFlags(compiler: Compiler): void {
  new compiler.webpack.DefinePlugin({
    __VUE_OPTIONS_API__: 'true',
    __VUE_PROD_DEVTOOLS__: 'true',
    __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'true',
  }).apply(compiler)
}
