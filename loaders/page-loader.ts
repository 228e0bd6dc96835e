import type { LoaderContext } from 'webpack'
import type { StorySettings } from '../host/builder'
import { servedPageModule } from '../host/served-modules'
import { builderOf } from './builder'

/** Generates the module of a docs page. As the first loader to pitch, it keeps all others off that module. */
export function pitch(this: LoaderContext<StorySettings>): Promise<string> {
  return servedPageModule(builderOf(this), this.resourcePath, this.getOptions())
}
