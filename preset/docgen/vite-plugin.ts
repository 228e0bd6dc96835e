import { readFile } from 'node:fs/promises'
import type { Plugin } from 'vite'
import { VIRTUAL_FILE } from '../../contract/file-kinds'
import { DOCGEN_PROPERTY } from '../../contract/component-source'

const SFC = /^[^\0?]+\.vue$/

/**
 * Storybook 11's docgen server knows only the meta's component of a CSF file. This describes each SFC for the
 * stories that it cannot read, under a name of our own, so that all other stories keep the server's tables.
 */
export function docgenPlugin(): Plugin {
  let alias: Record<string, string> = {}
  return {
    name: 'vue-sfc:docgen',
    configResolved({ resolve }) {
      const named = resolve.alias.filter(({ find }) => typeof find === 'string')
      alias = Object.fromEntries(named.map(({ find, replacement }) => [find, replacement]))
    },
    transform: {
      order: 'post',
      filter: { id: SFC },
      async handler(code, id) {
        if (!SFC.test(id) || VIRTUAL_FILE.test(id) || id.includes('/node_modules/')) return
        // Another plugin may have made the SFC up.
        const text = await readFile(id, 'utf8').catch(() => undefined)
        if (text === undefined) return
        // eslint-disable-next-line @typescript-eslint/no-require-imports -- It is slow to load.
        const { describeComponent } = require('./describe') as typeof import('./describe')
        const { info, warning } = await describeComponent(text, id, { alias })
        if (warning) this.warn(warning)
        // `_sfc_main` is the Vue plugin's name for the component.
        return { code: `${code}\n;_sfc_main.${DOCGEN_PROPERTY} = ${JSON.stringify(info)}\n`, map: null }
      },
    },
  }
}
