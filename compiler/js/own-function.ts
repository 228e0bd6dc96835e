import type { Function as FunctionNode, Node } from '@babel/types'
import { isFunction, withoutCasts } from './parse-script'
import type { Scripts, Unit } from './scripts'
import { nodesOutsideFunctions } from './search'

export interface OwnFunction {
  node: FunctionNode
  /** The declarations that lead to it. None, if the function is written in place. */
  units: Unit[]
}

/** The function that an expression is, or that it names through the file's own constants. */
export function ownFunction(scripts: Scripts, expression: Node, units: Unit[] = []): OwnFunction | undefined {
  const node = withoutCasts(expression)
  if (isFunction(node)) return { node, units }
  const unit = node.type === 'Identifier' ? scripts.declarations.get(node.name) : undefined
  if (!unit || units.includes(unit)) return
  return ownFunction(scripts, unit.value, [...units, unit])
}

/** Whether a function is sure not to return a promise: it returns only object literals, or nothing. */
export function isSurelySync({ async, body }: FunctionNode): boolean {
  const returns = nodesOutsideFunctions(body).filter((it) => it.type === 'ReturnStatement')
  const results = body.type === 'BlockStatement' ? returns.flatMap(({ argument }) => argument ?? []) : [body]
  return !async && results.every((result) => withoutCasts(result).type === 'ObjectExpression')
}
