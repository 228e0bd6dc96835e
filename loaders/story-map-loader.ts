import { stripVTControlCharacters } from 'node:util'
import type { SourceMapInput } from '@jridgewell/trace-mapping'
import type { LoaderContext } from 'webpack'
import { emitThrow } from '../compiler/emit/broken-module'
import { traceSourceMap } from '../compiler/text/source-map'
import type { StorySettings } from '../host/builder'
import { generatedSfc } from '../host/story-modules'
import { builderOf } from './builder'

/** vue-loader's source map leads to the generated SFC. This makes it lead on to the user's story file. */
export default function storyMapLoader(
  this: LoaderContext<StorySettings>,
  code: string,
  map?: SourceMapInput,
): void {
  // vue-loader writes this loader into its request, and our rule then adds it again. Only the last run maps.
  const isLast = this.loaders.findIndex(({ path }) => path === __filename) === this.loaderIndex
  // vue-loader reports a mistake in a template and still returns code, which a dev server would run as if all were well.
  const [error] = (isLast && this.getOptions().devServer && this._module?.getErrors?.()) || []
  if (error) return this.callback(null, `${emitThrow(stripVTControlCharacters(error.message))}\n${code}`)
  if (!map || !this.sourceMap || !isLast) return this.callback(null, code, map as string)
  const { sfc, storyPath } = generatedSfc(builderOf(this), this.resourcePath, this.getOptions())
  this.callback(null, code, { ...traceSourceMap(map, sfc, storyPath) } as never)
}
