// What the code that gives a name its first value tells of that value.
import type { Node } from '@babel/types'
import { isFunction, withoutCasts } from '../js/parse-script'
import type { Scripts } from '../js/scripts'
import { vueFunction, type VueFunction } from '../js/vue-api'
import { Variable, type Name } from './snippet'

/** The code that a variable or a name of the file starts with. A function or a class is its own. */
export function firstValueOf({ declarations }: Scripts, name?: Name): Node | undefined {
  const node =
    typeof name === 'string' ? declarations.get(name)?.node : name instanceof Variable && name.value
  const value = node && node.type === 'VariableDeclarator' ? node.id.type === 'Identifier' && node.init : node
  return value ? withoutCasts(value) : undefined
}

/** Gives nothing for a value that may be of any kind, such as what a composable has returned. */
export function reactivityOf(scripts: Scripts, value?: Node): VueFunction['gives'] | 'plain' {
  if (!value) return
  const isPlain =
    isFunction(value) || /Literal$|^(Array|Object)Expression$|^(Class|TSEnum)Declaration$/.test(value.type)
  return isPlain ? 'plain' : vueFunction(scripts.vueCall(value)).gives
}

/**
 * Vue keeps the members of a returned `reactive()` live, but to take them apart would copy them.
 * Gives the calls of Vue that must go around such a value first, the innermost first.
 */
export function callsThatKeepLive(scripts: Scripts, returned: Node, name?: Name): ('reactive' | 'toRefs')[] {
  const value = firstValueOf(scripts, name) ?? withoutCasts(returned)
  const reactivity = reactivityOf(scripts, value)
  if (reactivity === 'refs') return []
  if (reactivity === 'reactive') return ['toRefs']
  // A composable or an import may give a store as well as an object of refs.
  const isImport = typeof name === 'string' && scripts.imports.has(name)
  return isImport || /^(Call|Await)Expression$/.test(value.type) ? ['reactive', 'toRefs'] : []
}
