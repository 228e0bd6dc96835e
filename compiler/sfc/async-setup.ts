import type { Node } from '@babel/types'
import { walk } from 'vue/compiler-sfc'
import { isFunction, keyOf } from './parse-script'
import { topLevelAwait } from './references'
import type { Scripts } from './scripts'

/** Whether an SFC can only be mounted inside `<Suspense>`. */
export function isAsyncComponent({ setup, defaultExport }: Scripts): boolean {
  if (setup) return topLevelAwait(setup.program) !== undefined
  let found = false
  if (!defaultExport) return found
  walk(defaultExport, {
    enter(node: Node) {
      if ((node.type !== 'ObjectMethod' && node.type !== 'ObjectProperty') || keyOf(node) !== 'setup') return
      const value = node.type === 'ObjectProperty' ? node.value : node
      found ||= isFunction(value) && !!value.async
    },
  })
  return found
}
