import type { Function as FunctionNode, Node } from '@babel/types'
import { refuse } from '../../contract/refusal'
import { isFunction, memberKey, withoutCasts } from './parse-script'
import { parameterNames } from './renaming'
import { nodesIn, pathsTo } from './search'
import { namesDeclaredBy } from './top-level'

/** One `this.key` in an option of a component. */
export interface ThisUse {
  key: string
  /** From the option's function down to the `this`. */
  path: Node[]
  /** The names that the option's function declares anywhere inside, which could hide a new name for the member. */
  hidden: Set<string>
}

const isThis = ({ type }: Node) => type === 'ThisExpression'
export const hasOwnThis = (node: Node) =>
  node.type !== 'ArrowFunctionExpression' && (isFunction(node) || node.type === 'ClassBody')

/** Where some code reads the `this` of the function around it, as in a method of a class that builds stories. */
export const outerThisIn = (root: Node): Node[] => nodesIn(root, hasOwnThis).filter(isThis)

/** Where a function reads its component. An arrow function has none to read. */
export function thisUsesIn(fn: FunctionNode): ThisUse[] {
  if (fn.type === 'ArrowFunctionExpression') return []
  const namesOf = (node: Node) => [...namesDeclaredBy(node), ...parameterNames(node)]
  const hidden = new Set(nodesIn(fn).flatMap(namesOf))
  return pathsTo(fn, isThis, (it) => it !== fn && hasOwnThis(it)).map((path) => {
    const member = path.findLast((it) => !isThis(withoutCasts(it)))!
    const key = 'object' in member && isThis(withoutCasts(member.object)) ? memberKey(member) : undefined
    if (key === undefined) refuse('It uses “this” as a whole. Read its members, as in this.count.')
    return { key, path, hidden }
  })
}
