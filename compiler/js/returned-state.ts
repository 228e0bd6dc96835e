import type { Node } from '@babel/types'
import { withoutCasts } from './parse-script'
import type { Scripts } from './scripts'
import { nodesIn } from './search'
import { vueFunction, type VueFunction } from './vue-api'

/**
 * Vue keeps the members of a returned `reactive()` live, but to take them apart would copy them.
 * Gives the calls of Vue that must go around such a value first, the innermost first. `code` declares its name, if any does.
 */
export function callsThatKeepLive(scripts: Scripts, returned: Node, code: Node[]): ('reactive' | 'toRefs')[] {
  const value = withoutCasts(returned)
  const name = value.type === 'Identifier' ? value.name : undefined
  const origins = name ? code.flatMap((it) => firstValuesOf(name, it)) : [value]
  const allGive = (kind: VueFunction['gives']) =>
    origins.length > 0 && origins.every((it) => vueFunction(scripts.vueCall(it)).gives === kind)
  if (allGive('refs')) return []
  if (allGive('reactive')) return ['toRefs']
  // A composable or an import may give a store as well as an object of refs.
  const isUnknown =
    origins.some(({ type }) => /^(Call|Await)Expression$/.test(type)) || (!!name && scripts.imports.has(name))
  return isUnknown ? ['reactive', 'toRefs'] : []
}

const firstValuesOf = (name: string, root: Node): Node[] =>
  nodesIn(root)
    .filter((it) => it.type === 'VariableDeclarator')
    .flatMap(({ id, init }) =>
      id.type === 'Identifier' && id.name === name && init ? withoutCasts(init) : [],
    )
