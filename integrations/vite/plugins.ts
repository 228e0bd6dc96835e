import type { Plugin } from 'vite'
import { includeMatcher } from '../../host/source-options'
import { dependenciesPlugin } from './dependencies-plugin'
import type { PluginSettings, Setup } from './setup'
import { sourcePlugin } from './source-plugin'
import { storiesPlugin } from './stories-plugin'
import { vitestAddonPlugin } from './vitest-addon-plugin'

/** The name of the first plugin, where the preset has added it. */
export const PRESET_PLUGIN = 'vue-sfc:storybook'

export function vitePlugins(settings: PluginSettings): Plugin[] {
  const setup: Setup = { ...settings, isActive: true, root: '', isHot: false, isMatched: () => false }
  const configure: Plugin = {
    name: settings.storybook ? PRESET_PLUGIN : 'vue-sfc',
    configResolved({ root, plugins, command, server, isProduction }) {
      setup.isActive = !!settings.storybook || !plugins.some(({ name }) => name === PRESET_PLUGIN)
      // Storybook's paths and titles start from the working directory.
      setup.root = settings.storybook ? process.cwd() : root
      setup.isHot = command === 'serve' && server.hmr !== false && !isProduction
      setup.isMatched = includeMatcher(setup.root, settings.includeSource)
    },
  }
  return [
    configure,
    dependenciesPlugin(settings),
    storiesPlugin(setup),
    sourcePlugin(setup),
    vitestAddonPlugin(setup),
  ]
}
