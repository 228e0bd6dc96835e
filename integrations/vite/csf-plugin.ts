import type { Plugin } from 'vite'
import { PROJECT_SCRIPT } from '../../contract/file-kinds'
import { transformCsf } from '../../host/csf-modules'
import { importContextOf } from './import-context'
import { builderOf, type PluginState } from './plugin-state'

/** Marks the component objects of CSF files. */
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
      async handler(code, id) {
        const builder = builderOf(this, state)
        if (!state.isActive || !state.settings.csf || !builder.linkPlan) return
        const marked = await transformCsf(
          { ...builder, ...importContextOf(this, state.root, state.settings) },
          id,
          code,
        )
        return marked && { code: marked.code, map: needsMap ? marked.map() : null }
      },
    },
  }
}
