import { resolve } from 'node:path'
import type { Plugin } from 'vite'
import type { CompileOptions } from '../../contract/compile-options'
import { PROSE_FILE } from '../../contract/file-kinds'
import { PACKAGE } from '../../contract/public-names'
import type { StorySettings } from '../../host/builder'
import { unmapped } from './story-modules'

const OUR_RUNTIME = RegExp(`/${PACKAGE}/dist/esm/`)

/** Lists the dependencies of our generated code up front. If Vite found them on a first visit, it would reload the page. */
export function dependenciesPlugin(storybook?: StorySettings): Plugin {
  return {
    name: 'vue-sfc:dependencies',
    config: {
      // After Storybook's builder has listed the story files, as globs that match one file each.
      order: 'post',
      handler({ optimizeDeps }, { command }) {
        const isServed = !!storybook && command === 'serve'
        return {
          optimizeDeps: {
            exclude: [PACKAGE],
            // The docs addon lists the rest of what a page imports.
            include: isServed && storybook.pages ? ['@mdx-js/react', 'react-dom'] : [],
            ...(isServed && furtherEntries([optimizeDeps?.entries ?? []].flat(), storybook)),
          },
        }
      },
    },
    // Our runtime is served as it is. For a script with no source map, Vite would make one of five times its size.
    transform: {
      filter: { id: OUR_RUNTIME },
      handler: (code, id) => (storybook?.devServer && OUR_RUNTIME.test(id) ? unmapped(code) : undefined),
    },
  }
}

function furtherEntries(globs: string[], settings: StorySettings): { entries: string[] } | undefined {
  const scripts = [proseScript(globs, settings.compile), settings.editImportsFile].filter(
    (it) => it !== undefined,
  )
  const asGlob = (path: string) => path.replaceAll('\\', '/').replace(/[()[\]{}*?!]/g, '\\$&')
  if (scripts.length > 0) return { entries: scripts.map(asGlob) }
}

function proseScript(globs: string[], compile: CompileOptions): string | undefined {
  const files = globs
    .filter((glob) => PROSE_FILE.test(glob) && !glob.includes('*'))
    .map((glob) => resolve(glob.replace(/\\(\W)/g, '$1')))
  if (files.length === 0) return
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- It needs Storybook.
  const { writeProseImports } = require('./prose-imports') as typeof import('./prose-imports')
  return writeProseImports(process.cwd(), files, compile)
}
