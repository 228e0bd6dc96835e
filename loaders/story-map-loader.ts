import type { SourceMapInput } from '@jridgewell/trace-mapping'
import type { LoaderContext } from 'webpack'
import type { CompileOptions } from '../compiler/model'
import { traceSourceMap } from '../compiler/source-map'
import { loadStoryFile } from './story-cache'

/** vue-loader maps a block to the text that it was given. This maps it on, to the user's own file. */
export default function storyMapLoader(
  this: LoaderContext<CompileOptions>,
  code: string,
  map?: SourceMapInput,
): void {
  if (!map || !this.sourceMap) return this.callback(null, code)
  const { sfc } = loadStoryFile(this.rootContext, this.resourcePath, this.getOptions()).build()
  this.callback(null, code, { ...traceSourceMap(map, sfc, this.resourcePath) } as never)
}
