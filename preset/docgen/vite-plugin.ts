import { readFile } from 'node:fs/promises'
import type { Plugin, ResolvedConfig } from 'vite'
import { DOCGEN_PROPERTY } from '../../contract/docgen'
import { STORY_FILE, VIRTUAL_FILE } from '../../contract/file-kinds'
import type { StorySettings } from '../../host/builder'
import { importContextOf } from '../../integrations/vite/import-context'
import { attachDocgen } from './attach'

const SFC = /^[^\0?]+\.vue$/

/**
 * Describes each SFC under a name of our own, so that CSF stories keep Storybook's tables. Beside Storybook's docgen
 * plugin it adds only what that one misses. Beside the docgen server, which knows one component for each title, it
 * describes all of the component.
 */
export function docgenPlugin(isBesideServer: boolean, settings: StorySettings): Plugin {
  let config: ResolvedConfig
  return {
    name: 'vue-sfc:docgen',
    configResolved: (resolved) => void (config = resolved),
    transform: {
      order: 'post',
      filter: { id: SFC },
      async handler(code, id) {
        if (!SFC.test(id) || STORY_FILE.test(id) || VIRTUAL_FILE.test(id) || id.includes('/node_modules/'))
          return
        // Another plugin may have made the SFC up.
        const text = await readFile(id, 'utf8').catch(() => undefined)
        if (text === undefined) return
        // eslint-disable-next-line @typescript-eslint/no-require-imports -- It is slow to load.
        const { publishedDescription } = require('./published') as typeof import('./published')
        const isHot = config.command === 'serve'
        const build = isHot ? undefined : importContextOf(this, process.cwd(), settings)
        const described = await publishedDescription(text, id, { isBesideStorybooks: !isBesideServer, build })
        if (!described) return
        const { info, files, warning } = described
        for (const file of files) this.addWatchFile(file)
        if (warning) this.warn(warning)
        // `_sfc_main` is the Vue plugin's name for the component.
        return { code: attachDocgen(code, '_sfc_main', { [DOCGEN_PROPERTY]: info }, isHot), map: null }
      },
    },
  }
}
