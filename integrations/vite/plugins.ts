import type { Plugin } from 'vite'
import { DEFAULT_STORY_SETTINGS, type StorySettings } from '../../host/builder'
import { planFilesFor } from '../../host/plans'
import { includeMatcher } from '../../host/source-options'
import { containErrorsPlugin } from './contain-errors'
import { csfPlugin } from './csf-plugin'
import { dependenciesPlugin } from './dependencies-plugin'
import { docsBlockPlugin } from './docs-block-plugin'
import type { PluginState } from './plugin-state'
import { previewPlugin } from './preview-plugin'
import { sourcePlugin } from './source-plugin'
import { storiesPlugin } from './stories-plugin'
import { vitestAddonPlugin } from './vitest-addon-plugin'
import { adoptVueOptions, vueOptionsInPlugins } from '../../host/vue-options'

/** The name of our first plugin when it is the preset that adds the plugins. */
export const PRESET_PLUGIN = 'vue-sfc:storybook'

const planFilesPlugin: Plugin = {
  name: 'vue-sfc:plan-files',
  generateBundle(_, bundle) {
    const scripts = Object.values(bundle).flatMap((file) => (file.type === 'chunk' ? file.code : []))
    for (const { address, text } of planFilesFor(scripts))
      this.emitFile({ type: 'asset', fileName: address, source: text })
  },
}

/** Only the preset gives `storybook`. */
export function vitePlugins(includeSource: string[], storybook?: StorySettings): Plugin[] {
  const state = { isStorybook: !!storybook, settings: storybook ?? DEFAULT_STORY_SETTINGS } as PluginState
  const configure: Plugin = {
    name: storybook ? PRESET_PLUGIN : 'vue-sfc',
    // The plugins below read the state in their own configResolved, and they are all 'pre'.
    enforce: 'pre',
    configResolved({ root, plugins, command, server, isProduction }) {
      state.isActive = !!storybook || !plugins.some(({ name }) => name === PRESET_PLUGIN)
      // Storybook's paths and titles start from the working directory.
      state.root = storybook ? process.cwd() : root
      state.isHot = command === 'serve' && server.hmr !== false && !isProduction
      state.isIncluded = includeMatcher(state.root, includeSource)
      state.vueOptions = vueOptionsInPlugins(plugins)
      adoptVueOptions(state.vueOptions)
    },
  }
  return [
    configure,
    dependenciesPlugin(storybook),
    storiesPlugin(state),
    containErrorsPlugin(state),
    sourcePlugin(state),
    docsBlockPlugin(state),
    csfPlugin(state),
    vitestAddonPlugin(state),
    ...(storybook ? [previewPlugin(storybook.editImportsFile), planFilesPlugin] : []),
  ]
}
