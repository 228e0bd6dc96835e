// Runs real webpack on a project, outside Jest's module system, and writes its problems to a file.
const { writeFileSync } = require('node:fs')
const { join } = require('node:path')
const { promisify } = require('node:util')
const webpack = require('webpack')
const { VueSourcePlugin } = require('storybook-addon-vue-sfc/webpack')

const { root, entries, mode, vueLoader, plugin, pluginFirst, stories, cache } = JSON.parse(process.argv[2])
const { VueLoaderPlugin } = require(vueLoader)

const plugins = [new VueLoaderPlugin(), ...(stories ? [] : [new VueSourcePlugin(plugin)])]
const typescript = (options) => ({ loader: 'ts-loader', options: { transpileOnly: true, ...options } })

const config = {
  context: root,
  mode,
  entry: entries,
  devtool: 'source-map',
  cache: cache && { type: 'filesystem', cacheDirectory: join(root, '.cache') },
  output: { path: join(root, 'out'), library: { name: 'bundled', type: 'window' } },
  optimization: { minimize: false, emitOnErrors: true },
  performance: false,
  externals: { vue: 'Vue', 'storybook/internal/preview-api': 'PreviewApi' },
  resolve: { extensions: ['.js', '.ts', '.tsx'] },
  plugins: pluginFirst ? plugins.reverse() : plugins,
  module: {
    rules: [
      { test: /\.vue$/, loader: vueLoader, options: { transformAssetUrls: { img: ['src'], Tag: ['text'] } } },
      { test: /\.ts$/, use: [typescript({ appendTsSuffixTo: [/\.vue$/] })] },
      { test: /\.tsx$/, use: [typescript({ compilerOptions: { jsx: 'react', jsxFactory: 'h' } })] },
      { test: /\.pug$/, loader: 'pug-plain-loader' },
      {
        test: /\.s?css$/,
        use: ['style-loader', { loader: 'css-loader', options: { modules: cssModules() } }],
      },
      { test: /\.scss$/, loader: 'sass-loader' },
      { test: /\.svg$/, type: 'asset/inline' },
      { resourceQuery: /blockType=shout/, loader: join(root, 'shout-loader.js') },
    ],
  },
}

function cssModules() {
  return { auto: (_, query) => query.includes('module'), namedExport: false }
}

async function withPreset() {
  const { loadAllPresets } = require('storybook/internal/common')
  const configDir = join(root, '.storybook')
  const presets = await loadAllPresets({ configDir, corePresets: [], overridePresets: [] })
  return presets.apply('webpackFinal', config)
}

async function run() {
  process.chdir(root)
  const compiler = webpack(stories ? await withPreset() : config)
  const stats = await promisify(compiler.run).call(compiler)
  await promisify(compiler.close).call(compiler)
  const { errors, warnings } = stats.toJson({ all: false, errors: true, warnings: true })
  const describe = ({ moduleName = '', message }) => ({ module: moduleName, message })
  writeFileSync(
    'problems.json',
    JSON.stringify({ errors: errors.map(describe), warnings: warnings.map(describe) }),
  )
}

run()
