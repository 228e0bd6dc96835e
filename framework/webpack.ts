import type { DocGenOptions } from 'vue-docgen-api'
import type { Compiler, Configuration, RuleSetRule } from 'webpack'
import type { HostPackages } from './host-packages'
import { MinifyPlugin } from './minify-plugin'
import { provideTypeResolution } from './type-resolution'

interface Settings {
  host: HostPackages
  docgen: DocGenOptions | false
}

/** Adds Vue, TypeScript and docgen to the builder's configuration. */
export function withVue(config: Configuration, { host, docgen }: Settings): Configuration {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- the project's copy, by its path
  const { VueLoaderPlugin } = require(host.resolve('vue-loader')) as typeof import('vue-loader')
  provideTypeResolution(host)

  const rules: RuleSetRule[] = [
    { test: /\.vue$/, loader: host.resolve('vue-loader'), options: {} },
    transpileRule(/\.[cm]?ts$/, 'ts'),
    transpileRule(/\.tsx$/, 'tsx'),
    transpileRule(/\.jsx$/, 'jsx'),
  ]
  if (docgen) {
    rules.push({
      test: /\.vue$/,
      // A story file, or an SFC that is made from one.
      exclude: /\.stories\.(vue|mdx?\.[^\\/]+)$/,
      resourceQuery: (query) => query === '',
      enforce: 'post',
      loader: require.resolve('./docgen-loader'),
      options: docgen,
    })
  }

  const isBuild = config.mode === 'production'
  return {
    ...config,
    // The builder's maps have no columns, so they say nothing about minified code.
    devtool: isBuild ? false : config.devtool,
    plugins: [...(config.plugins ?? []), new VueLoaderPlugin(), defineVueFlags],
    module: { ...config.module, rules: [...(config.module?.rules ?? []), ...rules] },
    resolve: {
      ...config.resolve,
      extensions: [...(config.resolve?.extensions ?? []), '.vue'],
      // This build has the compiler that string templates need.
      alias: { ...config.resolve?.alias, vue$: host.resolve('vue/dist/vue.esm-bundler.js') },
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
