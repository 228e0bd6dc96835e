import type { Plugin } from 'vite'
import { STORY_FILE } from '../../contract/file-kinds'
import { splitVirtualPath } from '../../compiler/emit/virtual-files'
import { csfId, splitId } from './ids'
import type { Setup } from './setup'

const MENTIONS_STORY_FILE = /\.stories\.(vue|md)/

// eslint-disable-next-line @typescript-eslint/no-require-imports -- It needs Storybook, which a build without story files may lack.
const storyModules = () => require('./story-modules') as typeof import('./story-modules')

/** Turns an import of a story file into its CSF module, and serves the modules that are made from it. */
export function storiesPlugin(setup: Setup): Plugin {
  return {
    name: 'vue-sfc:stories',
    enforce: 'pre',

    resolveId: {
      filter: { id: MENTIONS_STORY_FILE },
      async handler(id, importer, options) {
        // Vite's search for dependencies reads the files that it is given from disk.
        if (!setup.isActive || Reflect.get(options, 'scan')) return
        const [path, query] = splitId(id)
        const owner = splitVirtualPath(path)?.storyFile
        const isStoryFile = STORY_FILE.test(path) && (query === '' || id === csfId(path))
        if (!owner && !isStoryFile) return

        const resolved = await this.resolve(owner ?? path, importer, { ...options, skipSelf: true })
        if (!resolved || resolved.external) return resolved
        const [file] = splitId(resolved.id)
        return owner ? file + id.slice(owner.length) : csfId(file)
      },
    },

    load: {
      filter: { id: MENTIONS_STORY_FILE },
      handler(id) {
        if (!setup.isActive) return
        const [path, query] = splitId(id)
        if (STORY_FILE.test(path) && id === csfId(path)) return storyModules().csfModule(this, setup, path)
        const file = splitVirtualPath(path)?.storyFile
        // With a query it is a block of the SFC, which Vue's plugin serves.
        if (!file || query) return
        this.addWatchFile(file)
        return storyModules().virtualModule(setup, path)
      },
    },

    // Vue's plugin knows a generated SFC's blocks only after it has compiled the SFC again. So they are not updated
    // by themselves, but marked for the new SFC to fetch.
    handleHotUpdate({ file, server: { moduleGraph }, timestamp }) {
      if (!STORY_FILE.test(file)) return
      for (const [path, modules] of moduleGraph.fileToModulesMap) {
        if (splitVirtualPath(path)?.storyFile !== file) continue
        for (const module of modules) moduleGraph.invalidateModule(module, new Set(), timestamp, true)
      }
    },
  }
}
