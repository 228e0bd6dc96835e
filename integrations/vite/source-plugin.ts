import type { Plugin } from 'vite'
import { sourceMapOf } from '../../compiler/text/source-map'
import { VIRTUAL_FILE } from '../../contract/file-kinds'
import { markComponent, sourceModule } from '../../host/component-modules'
import { splitId } from './ids'
import { builderOf, type PluginState } from './plugin-state'
import { adoptVueOptions } from '../../host/vue-options'

const COMPONENT = /^[^\0?]+\.(vue|[jt]sx)$/
const OUR_BLOCK = /\?vue&type=include-source&/

/** Gives components their `source`. */
export function sourcePlugin(state: PluginState): Plugin {
  return {
    name: 'vue-sfc:source',
    enforce: 'pre',

    transform: {
      filter: { id: COMPONENT },
      handler(code, id) {
        if (!state.isActive || !COMPONENT.test(id) || VIRTUAL_FILE.test(id)) return
        adoptVueOptions(state.vueOptions)
        const marked = markComponent(state.root, id, code, state.isIncluded(id))
        const map = marked && !id.endsWith('.vue') ? sourceMapOf(marked, marked.baseName).toString() : null
        return marked && { code: marked.text, map }
      },
    },

    load: {
      filter: { id: OUR_BLOCK },
      handler(id) {
        if (!state.isActive || !OUR_BLOCK.test(id)) return
        // A story needs more of a component than its text, and a unit test may run a story.
        const compile = state.isStorybook || process.env.VITEST ? state.settings.compile : undefined
        return sourceModule(builderOf(this, state), splitId(id)[0], compile)
      },
    },

    // Vue's plugin updates only the blocks that differ on disk, but the source changes with any edit.
    handleHotUpdate: {
      order: 'post',
      handler({ file, modules, server }) {
        const all = [...(server.moduleGraph.getModulesByFile(file) ?? [])]
        const blocks = all.filter(({ url }) => OUR_BLOCK.test(url))
        return blocks.length > 0 ? [...new Set([...modules, ...blocks])] : undefined
      },
    },
  }
}
