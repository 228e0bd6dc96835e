import type { Plugin } from 'vite'
import { DOCS_ONLY_MDX_GLOB, STORY_FILE, STORY_MODULE_ID } from '../../contract/file-kinds'
import { handlerOf, skipping } from './hooks'
import { csfId, splitId } from './ids'
import { builderOf, type PluginState } from './plugin-state'
import { storyModules, unmapped } from './story-modules'

const ADDON_PLUGIN = 'vite-plugin-storybook-test'
const MDX_STUB_PLUGIN = 'storybook:stub-mdx-plugin'

/** How Vitest's browser asks for a test file. */
const TEST_REQUEST = /\?(.*&)?browserv=\w+$/
/** The id of the module with a story file's tests. */
const testsId = (file: string) => csfId(file).replace(/stories(&lang\.js)$/, 'story-tests$1')

type Transform = Extract<Plugin['transform'], (...parameters: never) => unknown>

/** The transform of each copy of the addon's plugin, as it was before we put ours in its place. */
const transforms = new WeakMap<Plugin, Transform>()

/**
 * Lets Storybook's Vitest addon run the stories of a story file. The addon reads a CSF file without running it, so
 * it is given one that spells out what our index says.
 */
export function vitestAddonPlugin(state: PluginState): Plugin {
  let addTests: Transform | undefined
  return {
    name: 'vue-sfc:vitest-addon',
    enforce: 'pre',

    configResolved({ plugins }) {
      const addon = plugins.find(({ name }) => name === ADDON_PLUGIN)
      addTests = addon && state.isActive ? takeTransform(addon) : undefined
      const stub = plugins.find(({ name }) => name === MDX_STUB_PLUGIN)
      // This plugin of the addon resolves each import of MDX to an empty module.
      if (addTests && stub?.resolveId)
        stub.resolveId = skipping(stub.resolveId, (id) => STORY_MODULE_ID.test(id))
    },

    // The addon leaves out all MDX, which it takes for docs.
    ...{
      configureVitest({ project: { config } }: { project: { config: { exclude: string[] } } }) {
        if (!addTests) return
        config.exclude = config.exclude.map((glob) => glob.replace(/\*\*\/\*\.mdx$/, DOCS_ONLY_MDX_GLOB))
      },
    },

    resolveId: {
      order: 'pre',
      filter: { id: STORY_MODULE_ID },
      async handler(id, importer, options) {
        if (!addTests || !TEST_REQUEST.test(id) || !STORY_FILE.test(splitId(id)[0])) return
        const resolved = await this.resolve(id, importer, { ...options, skipSelf: true })
        return resolved && testsId(splitId(resolved.id)[0])
      },
    },

    load: {
      filter: { id: STORY_MODULE_ID },
      async handler(id) {
        const [path] = splitId(id)
        if (!addTests || id !== testsId(path)) return
        const csf = storyModules().spelledOutModule(builderOf(this, state), path, state.settings)
        const tests = await addTests.call(this as never, csf, path)
        const code = typeof tests === 'string' ? tests : tests?.code
        return code ? unmapped(String(code)) : undefined
      },
    },
  }
}

/** Returns the addon's transform, and keeps it off our modules, which a glob such as `*.stories.*` matches too. */
function takeTransform(addon: Plugin): Transform | undefined {
  if (addon.transform && !transforms.has(addon)) {
    transforms.set(addon, handlerOf(addon.transform))
    addon.transform = skipping(addon.transform, (_, id) => STORY_MODULE_ID.test(id))
  }
  return transforms.get(addon)
}
