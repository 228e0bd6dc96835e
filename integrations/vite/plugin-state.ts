import type { Rollup } from 'vite'
import type { Builder, StorySettings } from '../../host/builder'
import type { ProjectVueOptions } from '../../compiler/sfc/vue-options'
import { offerPlan } from '../../host/plans'
import { adoptVueOptions } from '../../host/vue-options'

/** What our plugins share. It is complete once Vite has resolved its configuration. */
export interface PluginState {
  /** False for the plugins in a project's own configuration when the preset has added a second set. */
  isActive: boolean
  isStorybook: boolean
  settings: StorySettings
  root: string
  isHot: boolean
  vueOptions: ProjectVueOptions
  /** Tests whether the `includeSource` option lists a file. */
  isIncluded(path: string): boolean
}

export function builderOf(context: Pick<Rollup.PluginContext, 'addWatchFile'>, state: PluginState): Builder {
  // Vitest runs several projects in one process, and each has options of its own.
  adoptVueOptions(state.vueOptions)
  return {
    root: state.root,
    isHot: state.isHot,
    watch: (path, exists) => exists && context.addWatchFile(path),
    // No test shows code.
    linkPlan: state.isStorybook && !process.env.VITEST ? offerPlan : undefined,
    // Vite resolves an absolute path, and leaves nothing of it in a build.
    toSpecifier: (path) => path.replaceAll('\\', '/'),
  }
}
