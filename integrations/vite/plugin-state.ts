import type { Rollup } from 'vite'
import type { Builder, StorySettings } from '../../host/builder'

/** What our plugins share. It is complete once Vite has resolved its configuration. */
export interface PluginState {
  /** False for the plugins in a project's own configuration when the preset has added a second set. */
  isActive: boolean
  isStorybook: boolean
  settings: StorySettings
  root: string
  isHot: boolean
  /** Tests whether the `includeSource` option lists a file. */
  isIncluded(path: string): boolean
}

export const builderOf = (
  context: Pick<Rollup.PluginContext, 'addWatchFile'>,
  state: PluginState,
): Builder => ({
  root: state.root,
  isHot: state.isHot,
  watch: (path, exists) => exists && context.addWatchFile(path),
  // Vite resolves an absolute path, and leaves nothing of it in a build.
  toSpecifier: (path) => path.replaceAll('\\', '/'),
})
