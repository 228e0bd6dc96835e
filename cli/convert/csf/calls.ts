// Tells whether code may be moved: to a place where it runs at another time, or more than once.
import type { Node } from '@babel/types'
import { constantBehind } from '../../../compiler/csf/component-object'
import { storybookExport } from '../../../compiler/csf/spies'
import { isCallOfName, isFunction } from '../../../compiler/sfc/parse-script'
import { referencesIn } from '../../../compiler/sfc/references'
import type { Scripts } from '../../../compiler/sfc/scripts'
import { someOutsideFunctions } from '../../../compiler/sfc/setup-function'

export const MAKES_REF = /^(ref|shallowRef|computed)$/
const MAKES_STATE = /^(ref|shallowRef|computed|reactive|shallowReactive|readonly|markRaw|defineComponent)$/
const RUNS = /^((Optional)?Call|New|Await|Assignment|Update|TaggedTemplate)Expression$/

const makesSpy = (scripts: Scripts, name: string) =>
  /^(actions?|fn)$/.test(storybookExport(scripts, name) ?? '')
const makesState = (scripts: Scripts, name: string) => MAKES_STATE.test(scripts.exportOf(name, 'vue') ?? '')

/** Whether evaluating a node does more than make plain data and spies, and Vue's state if `mayMakeState` is set. */
export function runsCode(scripts: Scripts, root: Node, { mayMakeState = false } = {}): boolean {
  return someOutsideFunctions(root, (node) => {
    if (node.type === 'NewExpression' && node.callee.type === 'Identifier')
      return !/^(Date|Map|Set)$/.test(node.callee.name) || scripts.binds(node.callee.name)
    if (!isCallOfName(node)) return RUNS.test(node.type)
    return !makesSpy(scripts, node.callee.name) && !(mayMakeState && makesState(scripts, node.callee.name))
  })
}

/**
 * Whether evaluating a node calls a function that the file imports or declares. Such a function may count its calls or
 * draw from a seed, so its result depends on the calls before it. `Object.keys(icons)` and `sizes.join()` call none.
 */
export function callsOwnCode(scripts: Scripts, root: Node): boolean {
  if (!runsCode(scripts, root, { mayMakeState: true })) return false
  return referencesIn(root).some(({ name, node, ancestors }) => {
    if (!scripts.binds(name) || makesSpy(scripts, name) || makesState(scripts, name)) return false
    const value = constantBehind(scripts, node)
    const startsCall = ancestors.some((it) => 'callee' in it && it.callee.start === node.start)
    return isFunction(value) || (startsCall && !/^(ArrayExpression|\w+Literal)$/.test(value.type))
  })
}
