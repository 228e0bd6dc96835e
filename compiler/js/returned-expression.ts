import type { Function as FunctionNode, Node } from '@babel/types'

/** The expression that a function returns, if it does nothing else: `[]` for `() => []` and for `() { return [] }`. */
export function returnedExpression({ body }: FunctionNode): Node | undefined {
  if (body.type !== 'BlockStatement') return body
  const [first] = body.body
  return (body.body.length === 1 && first?.type === 'ReturnStatement' && first.argument) || undefined
}
