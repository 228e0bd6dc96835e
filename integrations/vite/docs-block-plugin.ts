import { parse } from '@babel/parser'
import type { Plugin } from 'vite'
import { skipping } from './hooks'
import type { PluginState } from './plugin-state'

const DOCS_BLOCK = /\?vue&type=docs&/
/** These run before our plugin, and fail on prose that mentions `process.env` or `import.meta`. */
const READS_SCRIPTS = /^vite:(define|import-glob)$/

/**
 * Vue's plugin imports a component's `<docs>` block as JavaScript, so Markdown in it fails the build. This runs after
 * the project's plugins, and empties a block that none of them has made a module.
 */
export function docsBlockPlugin(state: PluginState): Plugin {
  const isProse = (code: string, id: string) => state.isActive && DOCS_BLOCK.test(id) && !isModule(code)
  return {
    name: 'vue-sfc:docs-block',
    enforce: 'post',
    configResolved({ plugins }) {
      for (const plugin of plugins)
        if (plugin.transform && READS_SCRIPTS.test(plugin.name))
          plugin.transform = skipping(plugin.transform, isProse)
    },
    transform: {
      filter: { id: DOCS_BLOCK },
      handler: (code, id) =>
        isProse(code, id) ? { code: 'export default null', map: { mappings: '' } } : undefined,
    },
  }
}

/** Prose may parse too: a fence is a row of template strings. But it exports nothing. */
function isModule(code: string): boolean {
  try {
    return parse(code, { sourceType: 'module' }).program.body.some(({ type }) => type.startsWith('Export'))
  } catch {
    return false
  }
}
