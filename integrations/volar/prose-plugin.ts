import type { VueLanguagePluginReturn } from '@vue/language-core'
import type { SFCDescriptor } from 'vue/compiler-sfc'
import { PROSE_FILE } from '../../contract/file-kinds'

/**
 * A project may list .md and .mdx among Volar's `extensions`, to get the exports of its prose files. Volar would read
 * all such files as SFCs, so this gives them no blocks. VitePress pages have another language id.
 */
export const prosePlugin: VueLanguagePluginReturn = {
  name: 'storybook-addon-vue-sfc:prose',
  version: 2.1,
  order: -1,
  parseSFC2(filename, languageId, source) {
    if (!PROSE_FILE.test(filename) && !(languageId === 'vue' && /\.mdx?$/.test(filename))) return
    const noBlocks = { template: null, script: null, scriptSetup: null, styles: [], customBlocks: [] }
    const rest = { comments: [], cssVars: [], slotted: false, shouldForceReload: () => false }
    const descriptor: SFCDescriptor = { filename, source, ...noBlocks, ...rest }
    return { descriptor, errors: [] }
  },
}
