import type { VueLanguagePluginReturn } from '@vue/language-core'
import type { SFCDescriptor } from 'vue/compiler-sfc'
import { PROSE_FILE } from '../../compiler/file-kinds'

/** A project may hand its prose files to Volar, for their exports. They are not SFCs, so this gives them no blocks. */
export const prosePlugin: VueLanguagePluginReturn = {
  name: 'storybook-addon-vue-sfc:prose',
  version: 2.1,
  order: -1,
  parseSFC2(filename, _, source) {
    if (!PROSE_FILE.test(filename)) return
    const noBlocks = { template: null, script: null, scriptSetup: null, styles: [], customBlocks: [] }
    const rest = { comments: [], cssVars: [], slotted: false, shouldForceReload: () => false }
    const descriptor: SFCDescriptor = { filename, source, ...noBlocks, ...rest }
    return { descriptor, errors: [] }
  },
}
