import type { Node } from '@babel/types'
import { keyOf, withoutCasts } from './parse-script'
import type { Scripts } from './scripts'

/** Whether the options of a watcher are sure not to make it run at once. */
export const waitsForChange = (options?: Node): boolean =>
  !options ||
  (options.type === 'ObjectExpression' &&
    options.properties.every(
      (it) => it.type !== 'SpreadElement' && (keyOf(it) ?? 'immediate') !== 'immediate',
    ))

/** The source in `watch(source, …)`, if that call does nothing until its source changes. */
export function sourceOfLazyWatcher(scripts: Scripts, given: Node): Node | undefined {
  const call = withoutCasts(given)
  if (!scripts.callsVue(call, 'watch')) return
  return waitsForChange(call.arguments[2]) ? call.arguments[0] : undefined
}
