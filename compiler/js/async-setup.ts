import { isFunction, keyOf } from './parse-script'
import type { Scripts } from './scripts'
import { someNode, topLevelAwait } from './search'

/** Whether an SFC can only be mounted inside `<Suspense>`. */
export function isAsyncComponent({ setup, defaultExport }: Scripts): boolean {
  if (setup) return topLevelAwait(setup.program) !== undefined
  if (!defaultExport) return false
  return someNode(defaultExport, (node) => {
    if ((node.type !== 'ObjectMethod' && node.type !== 'ObjectProperty') || keyOf(node) !== 'setup')
      return false
    const value = node.type === 'ObjectProperty' ? node.value : node
    return isFunction(value) && !!value.async
  })
}
