import { transform } from 'esbuild'
import type { Compilation, Compiler } from 'webpack'

const name = 'VueSfcMinifyPlugin'

/** Minifies scripts with esbuild. Names stay: Storybook and Vue show those of functions and parameters. */
export class MinifyPlugin {
  apply(compiler: Compiler): void {
    const { Compilation, javascript } = compiler.webpack
    compiler.hooks.compilation.tap(name, (compilation) => {
      javascript.JavascriptModulesPlugin.getCompilationHooks(compilation).chunkHash.tap(name, (_, hash) => {
        hash.update(name)
      })
      const stage = Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE
      compilation.hooks.processAssets.tapPromise({ name, stage }, async () => {
        // An asset with a source file is one that the user imports by URL, and stays as it is.
        const scripts = compilation
          .getAssets()
          .filter(({ name, info }) => /\.m?js$/.test(name) && !info.minimized && !info.sourceFilename)
        await Promise.all(scripts.map((script) => minify(compilation, script.name)))
      })
    })
  }
}

async function minify(compilation: Compilation, file: string): Promise<void> {
  const { RawSource, SourceMapSource } = compilation.compiler.webpack.sources
  const original = compilation.getAsset(file)!.source
  const { source, map } = compilation.options.devtool
    ? original.sourceAndMap()
    : { source: original.source(), map: null }
  const result = await transform(source, {
    minifyWhitespace: true,
    legalComments: 'eof',
    sourcefile: file,
    sourcemap: map !== null,
  })
  const minified = map
    ? new SourceMapSource(result.code, file, result.map, source, map, true)
    : new RawSource(result.code)
  compilation.updateAsset(file, minified, { minimized: true })
}
