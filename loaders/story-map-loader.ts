import type { SourceMapInput } from '@jridgewell/trace-mapping'
import type { LoaderContext } from 'webpack'
import type { CompileOptions } from '../compiler/stories/model'
import { traceSourceMap } from '../compiler/text/source-map'
import { generatedSfc } from './generated-sfc'

/** vue-loader maps a block to the text that it was given. This maps it on, to the user's own file. */
export default function storyMapLoader(
  this: LoaderContext<CompileOptions>,
  code: string,
  map?: SourceMapInput,
): void {
  // vue-loader writes this loader into its request, and the rule then adds it again.
  const isLast = this.loaders.findIndex(({ path }) => path === __filename) === this.loaderIndex
  if (!map || !this.sourceMap || !isLast) return this.callback(null, code, map as string)
  const { sfc, storyFile } = generatedSfc(this)
  this.callback(null, code, { ...traceSourceMap(map, sfc, storyFile) } as never)
}
