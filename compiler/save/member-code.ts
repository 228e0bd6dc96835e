// Which code gives an object's member its value.
import { parseExpression } from '@babel/parser'
import type { Node, ObjectExpression, ObjectMethod, ObjectProperty } from '@babel/types'
import { accessCode } from '../../contract/literal-code'
import type { Property } from '../js/object-literals'
import { keyOf, memberKey, withoutCasts } from '../js/parse-script'
import { StaticObject, type StaticEvaluator, type StaticValue } from '../js/static-value'

export const parseCode = (code: string): Node => parseExpression(code, { plugins: ['typescript'] })

/** Whether an object that has this static value can have the member at run time. */
export const mayHold = (object: StaticValue, name: string) =>
  object instanceof StaticObject ? object.members.has(name) || !!object.opening : !!object

export const isNamed = (member: Property, name: string): member is ObjectProperty | ObjectMethod =>
  member.type !== 'SpreadElement' && keyOf(member) === name

/** The members of an object literal that may set `name`: spreads and computed keys too. The last one wins. */
export const settersOf = (
  evaluator: StaticEvaluator,
  { properties }: ObjectExpression,
  name: string,
): Property[] =>
  properties.filter((member) =>
    member.type === 'SpreadElement'
      ? mayHold(evaluator.evaluate(member.argument), name)
      : (keyOf(member) ?? name) === name,
  )

/** Whether an expression is like `shop.rows[0]`. Unlike a call, it gives the same however often it is written. */
export function isPath(expression: Node): boolean {
  const node = withoutCasts(expression)
  if (node.type !== 'MemberExpression') return node.type === 'Identifier'
  return isPath(node.object) && memberKey(node) !== undefined
}

/** An expression's code, in a form that a `.` or a `[` can follow. */
export function operandCode(code: string, node: Node): string {
  const text = code.slice(node.start!, node.end!)
  return /^(Identifier|(Member|Call|Array)Expression)$/.test(node.type) ? text : `(${text})`
}

/**
 * The code of a member of the object that merging `objects` gives, if there is no doubt which of them has it.
 * `{ user: ann }` gives `ann` for the name `user`, and `{ ...base }` gives `base.user`. An object with no code is
 * one that may have the member.
 */
export function memberCode(
  evaluator: StaticEvaluator,
  objects: (string | undefined)[],
  name: string,
): string | undefined {
  const code = objects.at(-1)
  if (code === undefined) return
  const weaker = objects.slice(0, -1)
  const node = withoutCasts(parseCode(code))
  const codeOf = (part: Node) => {
    const text = code.slice(part.start!, part.end!)
    return part.type === 'SequenceExpression' ? `(${text})` : text
  }

  if (node.type === 'ObjectExpression') {
    const setters = settersOf(evaluator, node, name)
    const last = setters.at(-1)
    if (last && isNamed(last, name)) return last.type === 'ObjectProperty' ? codeOf(last.value) : undefined
    const spreads = setters.map((it) => (it.type === 'SpreadElement' ? codeOf(it.argument) : undefined))
    return memberCode(evaluator, [...weaker, ...spreads], name)
  }
  const value = evaluator.evaluate(node)
  const isCertain = weaker.length === 0 || (value instanceof StaticObject && value.members.has(name))
  if (!isCertain || !isPath(node)) return
  return operandCode(code, node) + accessCode(name)
}
