import type { Node } from '@babel/types'
import { BINARY_OPERATORS, UNARY_OPERATORS } from '../../../contract/operators'
import type { Term } from '../../../contract/usage-plan'
import { keyOf, memberKey } from '../../js/parse-script'

/** What a node computes, and from which nodes. */
export interface Operation extends Pick<Term, 'op' | 'read' | 'value' | 'texts'> {
  operands?: Node[]
}

export function literalOperation(node: Node): Operation | undefined {
  if (node.type === 'Identifier' && node.name === 'undefined') return { op: 'literal' }
  if (node.type === 'NullLiteral') return { op: 'literal', value: null }
  if (node.type === 'UnaryExpression' && node.operator === '-' && literalOperation(node.argument))
    return { op: 'unary', value: '-', operands: [node.argument] }
  const isJson =
    node.type === 'StringLiteral' ||
    node.type === 'BooleanLiteral' ||
    (node.type === 'NumericLiteral' && Number.isFinite(node.value))
  return isJson ? { op: 'literal', value: node.value } : undefined
}

/** The operators that the runtime can apply to the values of args. */
export function operatorOf(node: Node, parent?: Node): Operation | undefined {
  switch (node.type) {
    case 'ConditionalExpression':
      return { op: '?:', operands: [node.test, node.consequent, node.alternate] }
    case 'LogicalExpression':
      return { op: node.operator, operands: [node.left, node.right] }
    case 'BinaryExpression':
      if (!(node.operator in BINARY_OPERATORS)) return
      return { op: 'binary', value: node.operator, operands: [node.left, node.right] }
    case 'UnaryExpression':
      if (!(node.operator in UNARY_OPERATORS)) return
      return { op: 'unary', value: node.operator, operands: [node.argument] }
    case 'TemplateLiteral':
      if (parent?.type === 'TaggedTemplateExpression') return
      return { op: 'template', texts: node.quasis.map((it) => it.value.cooked!), operands: node.expressions }
  }
}

/** The arrays and objects of a `:class`, or the object of a `:style`, from which dead members can be left out. */
export function classOrStyleOperation(node: Node, attribute: 'class' | 'style'): Operation | undefined {
  if (node.type === 'ObjectExpression') return { op: attribute, value: '{}', operands: node.properties }
  if (node.type === 'ArrayExpression' && attribute === 'class')
    return { op: attribute, value: '[]', operands: node.elements.filter((it) => it !== null) }
  const key = node.type === 'ObjectProperty' ? keyOf(node) : undefined
  if (node.type === 'ObjectProperty' && key !== undefined)
    return { op: 'entry', value: key, operands: [node.value] }
}

/** `Tone.Info`, which the runtime can compare with an arg if `Tone` is an enum. */
export function enumMemberOperation(node: Node): Operation | undefined {
  if (node.type !== 'MemberExpression' || node.object.type !== 'Identifier') return
  const key = memberKey(node)
  return key === undefined ? undefined : { op: 'member', texts: [node.object.name, key] }
}

/** The steps that a chain such as `a?.b.c()` starts with, the longest first. */
export function startsOfChain(node: Node): Node[] {
  const inner =
    node.type === 'OptionalMemberExpression'
      ? node.object
      : node.type === 'OptionalCallExpression' && node.callee
  return inner ? [inner, ...startsOfChain(inner)] : []
}
