import type { LoaderContext } from 'webpack'
import type { StorySettings } from '../host/builder'
import { generatedSfc } from '../host/story-modules'
import { builderOf } from './builder'

/** Hands vue-loader the SFC that is generated from a story file, in place of the file. */
export function pitch(this: LoaderContext<StorySettings>): string {
  return generatedSfc(builderOf(this), this.resourcePath, this.getOptions()).sfc.text
}
