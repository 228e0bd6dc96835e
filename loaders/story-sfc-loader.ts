import type { LoaderContext } from 'webpack'
import type { CompileOptions } from '../compiler/stories/model'
import { generatedSfc } from './generated-sfc'

/** Hands vue-loader the SFC that is generated from a story file, in place of the file. */
export function pitch(this: LoaderContext<CompileOptions>): string {
  return generatedSfc(this).sfc.text
}
