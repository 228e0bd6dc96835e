import type { Plugin } from 'vite'
import { PAGE_SUFFIX, splitVirtualPath } from '../../compiler/emit/virtual-files'
import { sourceMapOf } from '../../compiler/text/source-map'
import { STORY_FILE, STORY_MODULE_ID } from '../../contract/file-kinds'
import { csfId, splitId } from './ids'
import { builderOf, type PluginState } from './plugin-state'
import { servedModules, unmapped } from './story-modules'

/** Turns an import of a story file into its CSF module, and serves the modules that are generated from it. */
export function storiesPlugin(state: PluginState): Plugin {
  return {
    name: 'vue-sfc:stories',
    enforce: 'pre',

    resolveId: {
      filter: { id: STORY_MODULE_ID },
      async handler(id, importer, options) {
        // Vite's search for dependencies reads the files that it is given from disk.
        if (!state.isActive || Reflect.get(options, 'scan')) return
        const [path, query] = splitId(id)
        const storyPath = splitVirtualPath(path)?.storyPath
        const isStoryFile = STORY_FILE.test(path) && (query === '' || id === csfId(path))
        if (!storyPath && !isStoryFile) return

        const resolved = await this.resolve(storyPath ?? path, importer, { ...options, skipSelf: true })
        if (!resolved || resolved.external) return resolved
        const [file] = splitId(resolved.id)
        return storyPath ? file + id.slice(storyPath.length) : csfId(file)
      },
    },

    load: {
      filter: { id: STORY_MODULE_ID },
      async handler(id) {
        const [path, query] = splitId(id)
        const isCsf = STORY_FILE.test(path) && id === csfId(path)
        // A virtual path with a query is a block of the SFC, which Vue's plugin serves.
        if (!state.isActive || !(isCsf || (splitVirtualPath(path) && !query))) return

        const { servedCsfModule, servedPageModule, servedSfc } = servedModules()
        const builder = builderOf(this, state)
        if (isCsf) return unmapped(servedCsfModule(builder, path, state.settings))
        if (path.endsWith(PAGE_SUFFIX)) return unmapped(await servedPageModule(builder, path, state.settings))
        const sfc = servedSfc(builder, path, state.settings)
        return { code: sfc.text, map: sourceMapOf(sfc, sfc.original.baseName).toString() }
      },
    },

    // Vue's plugin knows a generated SFC's blocks only after it has compiled the SFC again. So we do not update
    // the blocks, but mark them as stale, and the new SFC fetches them.
    handleHotUpdate({ file, server: { moduleGraph }, timestamp }) {
      if (!STORY_FILE.test(file)) return
      for (const [path, modules] of moduleGraph.fileToModulesMap) {
        if (splitVirtualPath(path)?.storyPath !== file) continue
        for (const module of modules) moduleGraph.invalidateModule(module, new Set(), timestamp, true)
      }
    },
  }
}
