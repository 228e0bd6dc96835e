import type { Node } from '@babel/types'
import { isCallOfName, isFunction } from '../../js/parse-script'
import { referencesIn, type Reference } from '../../js/references'
import type { Scripts } from '../../js/scripts'
import { firstKeyOf, type AliasUse } from './alias-uses'

/** Whether a use only tells an arg of an event, so that nothing looks at what the arg returns. */
export function isListenerUse(use: AliasUse, { ancestors }: Reference, isInHandler: boolean): boolean {
  if (!use.isCalled) return isInHandler && use.isWhole
  let inner = use.parent!
  for (const outer of ancestors.slice(0, ancestors.indexOf(inner)).reverse()) {
    if (outer.type === 'ExpressionStatement') return true
    if (!passesResultOn(outer, inner)) return false
    inner = outer
  }
  return isInHandler
}

const passesResultOn = (outer: Node, inner: Node) =>
  outer.type === 'SequenceExpression' ||
  (outer.type === 'LogicalExpression' && outer.right === inner) ||
  (outer.type === 'ConditionalExpression' && outer.test !== inner) ||
  (outer.type === 'ArrowFunctionExpression' && outer.body === inner)

/**
 * The args that a use of `args` can reach, with `undefined` for any.
 * `flip(args)` gives `tone` if the script has `function flip(it) { it.tone = 'loud' }`.
 */
export function argsReadThrough(
  scripts: Scripts,
  { read, node, parent }: AliasUse,
  locals: string[],
): (string | undefined)[] {
  if (read.keys) return [read.keys[0]]
  if (!parent || !isCallOfName(parent) || locals.includes(parent.callee.name)) return [undefined]
  const unit = scripts.declarations.get(parent.callee.name)
  const callee = unit && unit.value
  if (!callee || !isFunction(callee) || parent.arguments.some(({ type }) => type === 'SpreadElement'))
    return [undefined]
  const parameter = callee.params[(parent.arguments as Node[]).indexOf(node)]
  if (parameter?.type !== 'Identifier') return [undefined]
  return referencesIn(callee.body).flatMap((it) =>
    it.name === parameter.name ? [firstKeyOf(it)] : it.name === 'arguments' ? [undefined] : [],
  )
}
