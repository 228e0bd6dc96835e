import type { LoaderContext } from 'webpack'
import type { CompileOptions } from '../compiler/model'
import { loadStoryFile } from './story-cache'

/** Hands vue-loader the SFC that is generated from a story file, in place of the file. */
export function pitch(this: LoaderContext<CompileOptions>): string {
  this.addDependency(this.resourcePath)
  return loadStoryFile(this.rootContext, this.resourcePath, this.getOptions()).build().sfc.text
}
