import type { Plugin } from 'vite'
import { PROJECT_SCRIPT } from '../../contract/file-kinds'
import { markCsfModule } from '../../host/csf-modules'
import type { PluginState } from './plugin-state'

/** Makes CSF files carry the plans of their Usage. */
export function csfPlugin(state: PluginState): Plugin {
  let needsMap = true
  return {
    name: 'vue-sfc:csf',
    enforce: 'pre',
    configResolved({ command, build }) {
      needsMap = command === 'serve' || !!build.sourcemap
    },
    transform: {
      filter: { id: PROJECT_SCRIPT },
      handler(code, id) {
        // No test shows Usage.
        if (!state.isActive || !state.settings.csf || process.env.VITEST) return
        const marked = markCsfModule(state.root, id, code, state.settings)
        return marked && { code: marked.code, map: needsMap ? marked.map() : null }
      },
    },
  }
}
