import type { LoaderContext } from 'webpack'
import type { StorySettings } from '../host/builder'
import { pageModule } from '../host/story-modules'
import { builderOf } from './builder'

/** Generates the module of a docs page. As the first loader to pitch, it keeps all others off that module. */
export function pitch(this: LoaderContext<StorySettings>): Promise<string> {
  return pageModule(builderOf(this), this.resourcePath, this.getOptions())
}
