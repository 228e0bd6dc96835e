import type { Node } from '@babel/types'
import { isCallOfName, someNode, withoutCasts } from './parse-script'
import type { Scripts } from './scripts'

/**
 * Vue keeps the members of a returned `reactive()` live, but to take them apart would copy them.
 * Gives the calls of Vue that must go around such a value first, the innermost first. `code` declares its name, if any does.
 */
export function callsThatKeepLive(scripts: Scripts, returned: Node, code: Node[]): ('reactive' | 'toRefs')[] {
  const value = withoutCasts(returned)
  const name = value.type === 'Identifier' ? value.name : undefined
  const origins = name ? code.flatMap((it) => firstValuesOf(name, it)) : [value]
  const isFromVue = (pattern: RegExp) =>
    origins.length > 0 &&
    origins.every((it) => isCallOfName(it) && pattern.test(scripts.exportOf(it.callee.name, 'vue') ?? ''))
  if (isFromVue(/^toRefs$/)) return []
  if (isFromVue(/^(reactive|shallowReactive)$/)) return ['toRefs']
  // A composable or an import may give a store as well as an object of refs.
  const isUnknown =
    origins.some(({ type }) => /^(Call|Await)Expression$/.test(type)) || (!!name && scripts.imports.has(name))
  return isUnknown ? ['reactive', 'toRefs'] : []
}

function firstValuesOf(name: string, root: Node): Node[] {
  const found: Node[] = []
  someNode(root, (it) => {
    if (it.type === 'VariableDeclarator' && it.id.type === 'Identifier' && it.id.name === name && it.init)
      found.push(withoutCasts(it.init))
    return false
  })
  return found
}
