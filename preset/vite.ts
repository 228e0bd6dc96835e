import type { Options } from 'storybook/internal/types'
import type { InlineConfig, Plugin } from 'vite'
import { VIRTUAL_FILE } from '../compiler/emit/virtual-files'
import { PRESET_PLUGIN, vitePlugins } from '../integrations/vite/plugins'
import { docgenPlugin } from './docgen/vite-plugin'
import { pageSettings } from './docs-pages'
import { settingsOf } from './options'
import { storySpecifiers } from './project'

export async function withViteStories(config: InlineConfig, options: Options): Promise<InlineConfig> {
  const plugins = ((config.plugins ?? []) as unknown[]).flat(Infinity) as (Plugin | undefined)[]
  if (plugins.some((plugin) => plugin?.name === PRESET_PLUGIN)) return config
  const { includeSource, packageImports } = settingsOf(options)
  const storybook = {
    compile: { packageImports },
    specifiers: await storySpecifiers(options),
    pages: await pageSettings(options),
  }
  const features = await options.presets.apply<{ docgenServer?: boolean } | undefined>('features')
  const docgen = features?.docgenServer ? [docgenPlugin()] : []
  const ours = [...vitePlugins({ includeSource, storybook }), ...docgen]
  return { ...config, plugins: [...ours, ...plugins.map(withoutDocgenOnStories)] }
}

/** Docgen reads each SFC from disk, where a generated one is not. */
function withoutDocgenOnStories(plugin: Plugin | undefined): Plugin | undefined {
  if (!plugin?.transform || !/^storybook:vue-(docgen|component-meta)/.test(plugin.name)) return plugin
  const hook = typeof plugin.transform === 'function' ? { handler: plugin.transform } : plugin.transform
  const handler: typeof hook.handler = function (code, id, options) {
    return VIRTUAL_FILE.test(id) ? undefined : hook.handler.call(this, code, id, options)
  }
  return { ...plugin, transform: { ...hook, handler } }
}
