import type { LoaderContext } from 'webpack'
import type { StorySettings } from '../host/builder'
import { sourceBlock } from '../host/component-modules'
import { builderOf } from './builder'

/** Compiles an `<include-source/>` block. It needs the whole file, so it pitches before vue-loader cuts the block out. */
export function pitch(this: LoaderContext<Partial<StorySettings>>): string {
  this.addDependency(this.resourcePath)
  return `export default ${sourceBlock(builderOf(this), this.resourcePath, this.getOptions().compile)}\n`
}
