import type { Plugin } from 'vite'
import { PREVIEW_FILE } from '../../contract/file-kinds'
import { withAddonInPreview } from '../../host/preview-module'

/** Adds the addon to a preview that uses `definePreview`. */
export const previewPlugin = (editImportsFile?: string): Plugin => ({
  name: 'vue-sfc:preview',
  enforce: 'post',
  transform: {
    filter: { id: PREVIEW_FILE },
    handler(code, id) {
      // Vite 5 ignores the filter.
      const changed = PREVIEW_FILE.test(id) && withAddonInPreview(id, code, editImportsFile)
      return changed ? { code: changed, map: null } : undefined
    },
  },
})
