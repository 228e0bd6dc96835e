import type { Plugin } from 'vite'
import { csfId, splitId } from './ids'
import type { Setup } from './setup'

const ADDON_PLUGIN = 'vite-plugin-storybook-test'
const MDX_STUB_PLUGIN = 'storybook:stub-mdx-plugin'

/** How Vitest's browser asks for a test file. */
const TEST_REQUEST = /\.stories\.(vue|mdx?)\?(.*&)?browserv=\w+$/
/** The id of the module with a story file's tests. */
const testsId = (file: string) => csfId(file).replace(/stories(&lang\.js)$/, 'story-tests$1')
/** A story file, or any module that is made from one. */
const OURS = /\.stories\.(vue|mdx?)([?.][^/]*)?$/

type Transform = Extract<Plugin['transform'], (...parameters: never) => unknown>

/** The transform of each copy of the addon's plugin, as it was before we put ours in its place. */
const transforms = new WeakMap<Plugin, Transform>()

/**
 * Lets Storybook's Vitest addon run the stories of a story file. The addon reads a CSF file without running it, so
 * it is given one that spells out what our index says.
 */
export function vitestAddonPlugin(setup: Setup): Plugin {
  let addTests: Transform | undefined
  return {
    name: 'vue-sfc:vitest-addon',
    enforce: 'pre',

    configResolved({ plugins }) {
      const addon = plugins.find(({ name }) => name === ADDON_PLUGIN)
      addTests = addon && setup.isActive ? takeTransform(addon) : undefined
      const stub = plugins.find(({ name }) => name === MDX_STUB_PLUGIN)
      if (addTests && stub) keepStubOff(stub)
    },

    // The addon leaves out all MDX, which it takes for docs.
    ...{
      configureVitest({ project: { config } }: { project: { config: { exclude: string[] } } }) {
        if (!addTests) return
        config.exclude = config.exclude.map((glob) => glob.replace(/\*\*\/\*\.mdx$/, '**/!(*.stories).mdx'))
      },
    },

    resolveId: {
      order: 'pre',
      filter: { id: TEST_REQUEST },
      async handler(id, importer, options) {
        if (!addTests || !TEST_REQUEST.test(id)) return
        const resolved = await this.resolve(id, importer, { ...options, skipSelf: true })
        return resolved && testsId(splitId(resolved.id)[0])
      },
    },

    load: {
      filter: { id: OURS },
      async handler(id) {
        const [path] = splitId(id)
        if (!addTests || id !== testsId(path)) return
        this.addWatchFile(path)
        // eslint-disable-next-line @typescript-eslint/no-require-imports -- It needs Storybook, which a build without story files may lack.
        const { spelledOutModule } = require('./story-modules') as typeof import('./story-modules')
        const tests = await addTests.call(this as never, spelledOutModule(setup, path), path)
        const code = typeof tests === 'string' ? tests : tests?.code
        return code ? { code: String(code), map: { mappings: '' }, moduleType: 'js' } : undefined
      },
    },
  }
}

/** Returns the addon's transform, and keeps it off our modules, which a glob such as `*.stories.*` matches too. */
function takeTransform(addon: Plugin): Transform | undefined {
  const { transform } = addon
  if (!transform || transforms.has(addon)) return transforms.get(addon)
  const hook = typeof transform === 'function' ? { handler: transform } : transform
  const handler: Transform = function (code, id, options) {
    return OURS.test(id) ? undefined : hook.handler.call(this, code, id, options)
  }
  addon.transform = { ...hook, handler }
  transforms.set(addon, hook.handler)
  return hook.handler
}

/** The addon resolves each import of MDX to an empty module. */
function keepStubOff(stub: Plugin): void {
  if (!stub.resolveId) return
  const hook = typeof stub.resolveId === 'function' ? { handler: stub.resolveId } : stub.resolveId
  const handler: typeof hook.handler = function (id, ...rest) {
    return OURS.test(id) ? undefined : hook.handler.call(this, id, ...rest)
  }
  stub.resolveId = { ...hook, handler }
}
