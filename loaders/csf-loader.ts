import type { LoaderContext } from 'webpack'
import { VUE_STORY_FILE } from '../contract/file-kinds'
import type { StorySettings } from '../host/builder'
import { servedCsfModule } from '../host/served-modules'
import { builderOf } from './builder'
import { SFC_FRAGMENT } from './story-rules'

/** Turns a story file into its CSF module. As the first loader to pitch, it keeps all others off the file. */
export function pitch(this: LoaderContext<StorySettings>): string {
  this.addDependency(this.resourcePath)
  const sfcSuffix = VUE_STORY_FILE.test(this.resourcePath) ? SFC_FRAGMENT : undefined
  return servedCsfModule(builderOf(this), this.resourcePath, this.getOptions(), { sfcSuffix })
}
