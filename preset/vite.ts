import type { Options } from 'storybook/internal/types'
import type { InlineConfig, Plugin } from 'vite'
import { VIRTUAL_FILE } from '../contract/file-kinds'
import type { StorySettings } from '../host/builder'
import { adoptViteAliases } from '../host/resolve-options'
import { skipping } from '../integrations/vite/hooks'
import { PRESET_PLUGIN, vitePlugins } from '../integrations/vite/plugins'
import { docgenPlugin } from './docgen/vite-plugin'
import { hasDocgenServer } from './docgen/server'
import { assertEditImportsResolve } from '../host/edit-imports'
import { editImportsOf, settingsOf } from './options'

export async function withViteStories(
  config: InlineConfig,
  options: Options,
  settings: StorySettings,
): Promise<InlineConfig> {
  const plugins = ((config.plugins ?? []) as unknown[]).flat(Infinity) as (Plugin | undefined)[]
  if (plugins.some((plugin) => plugin?.name === PRESET_PLUGIN)) return config
  const ours = vitePlugins(settingsOf(options).includeSource, settings)
  const isServed = await hasDocgenServer(options)
  const hasDocgenPlugin = plugins.some((plugin) => plugin?.name === 'storybook:vue-docgen-plugin')
  const docgen = isServed || hasDocgenPlugin ? [docgenPlugin(isServed, settings)] : []
  const aliases: Plugin = { name: 'vue-sfc:aliases', configResolved: adoptViteAliases }
  const editImports: Plugin = {
    name: 'vue-sfc:edit-imports',
    buildStart() {
      return assertEditImportsResolve(process.cwd(), editImportsOf(options), (from, it) =>
        this.resolve(it, from),
      )
    },
  }
  return {
    ...config,
    plugins: [...ours, aliases, editImports, ...docgen, ...plugins.map(withoutDocgenOnStories)],
  }
}

/** Storybook's docgen reads each SFC from disk, and would fail on a generated one. */
function withoutDocgenOnStories(plugin: Plugin | undefined): Plugin | undefined {
  if (!plugin?.transform || !/^storybook:vue-(docgen|component-meta)/.test(plugin.name)) return plugin
  return { ...plugin, transform: skipping(plugin.transform, (_, id) => VIRTUAL_FILE.test(id)) }
}
