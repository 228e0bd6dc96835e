import { resolve } from 'node:path'
import type { Plugin } from 'vite'
import { PROSE_FILE } from '../../compiler/file-kinds'
import type { PluginSettings } from './setup'

/** Tells Vite at its start what it would else find in generated code, bundle then, and reload the page for. */
export function dependenciesPlugin({ storybook }: PluginSettings): Plugin {
  return {
    name: 'vue-sfc:dependencies',
    config: {
      // After Storybook's builder has listed the story files, as globs that match one file each.
      order: 'post',
      handler({ optimizeDeps }, { command }) {
        const exclude = ['storybook-addon-vue-sfc']
        const files = [optimizeDeps?.entries ?? []]
          .flat()
          .filter((glob) => PROSE_FILE.test(glob) && !glob.includes('*'))
          .map((glob) => resolve(glob.replace(/\\(\W)/g, '$1')))
        if (!storybook || command !== 'serve' || files.length === 0) return { optimizeDeps: { exclude } }

        // eslint-disable-next-line @typescript-eslint/no-require-imports -- It needs Storybook.
        const { writeProseImports } = require('./prose-imports') as typeof import('./prose-imports')
        const script = writeProseImports(process.cwd(), files, storybook.compile)
        const glob = script.replaceAll('\\', '/').replace(/[()[\]{}*?!]/g, '\\$&')
        return { optimizeDeps: { exclude, entries: [glob] } }
      },
    },
  }
}
