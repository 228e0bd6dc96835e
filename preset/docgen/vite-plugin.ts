import { readFile } from 'node:fs/promises'
import type { Plugin } from 'vite'
import { DOCGEN_PROPERTY } from '../../contract/docgen'
import { STORY_FILE, VIRTUAL_FILE } from '../../contract/file-kinds'
import { attachDocgen } from './attach'

const SFC = /^[^\0?]+\.vue$/

/**
 * Describes each SFC under a name of our own, so that CSF stories keep Storybook's tables. Beside Storybook's docgen
 * plugin it adds only what that one misses. Beside the docgen server, which knows one component for each title, it
 * describes all of the component.
 */
export function docgenPlugin(isBesideServer: boolean): Plugin {
  let alias: Record<string, string> = {}
  let isHot = false
  return {
    name: 'vue-sfc:docgen',
    configResolved({ resolve, command }) {
      const named = resolve.alias.filter(({ find }) => typeof find === 'string')
      alias = Object.fromEntries(named.map(({ find, replacement }) => [find, replacement]))
      isHot = command === 'serve'
    },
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
        const { describeComponent, describeScript } = require('./describe') as typeof import('./describe')
        const describe = isBesideServer ? describeComponent : describeScript
        const { info, files, warning } = await describe(text, id, { alias })
        for (const file of files) if (file !== id) this.addWatchFile(file)
        if (warning) this.warn(warning)
        // `_sfc_main` is the Vue plugin's name for the component.
        return { code: code + attachDocgen('_sfc_main', DOCGEN_PROPERTY, info, isHot), map: null }
      },
    },
  }
}
