import { normalize } from 'node:path'
import { compileScript, parse } from 'vue/compiler-sfc'
import type { LoaderContext } from 'webpack'

const TYPED_MACRO = /\bdefine(Props|Emits|Model)\s*</

/**
 * Vue compiles `defineProps<Imported>()` to code that depends on the imported file, but vue-loader does not tell
 * webpack so. This runs before vue-loader, leaves the SFC as it is, and makes its module depend on those files.
 */
export default function typeFilesLoader(this: LoaderContext<unknown>, code: string, map?: string): void {
  if (TYPED_MACRO.test(code)) {
    try {
      const { descriptor } = parse(code, { filename: this.resourcePath, sourceMap: false })
      const { deps = [] } = compileScript(descriptor, { id: 'types', sourceMap: false })
      for (const file of deps) this.addDependency(normalize(file))
    } catch {
      // vue-loader reports the mistake. It may be in a file of types, and we do not know which.
      this.cacheable(false)
    }
  }
  this.callback(null, code, map)
}
