import type { LoaderContext } from 'webpack'
import type { StorySettings } from '../host/builder'
import { sourceModule } from '../host/component-modules'
import { builderOf } from './builder'

/** Compiles an `<include-source/>` block. It needs the whole file, so it pitches before vue-loader cuts the block out. */
export function pitch(this: LoaderContext<Partial<StorySettings>>): string {
  this.addDependency(this.resourcePath)
  return sourceModule(builderOf(this), this.resourcePath, this.getOptions().compile)
}
