import type { Function as FunctionNode, Node, ObjectExpression, Statement } from '@babel/types'
import { refuse } from '../../contract/refusal'
import { plainMembers } from './object-literals'
import { isFunction, withoutCasts } from './parse-script'
import { someOutsideFunctions } from './search'

/** One member of the object that a function returns. A spread has no `key`, and a method is its own `value`. */
export interface ReturnedMember {
  key?: string
  value: Node
  /** Set if the function returns this value itself, and no object literal that spreads it. */
  isWhole?: boolean
}

/** A function such as `setup()` or `data()`, which runs some statements and then returns an object. */
export interface FunctionParts {
  statements: Statement[]
  members: ReturnedMember[]
  /** The function that it returns in place of an object. */
  render?: FunctionNode
}

/** Splits `() => { const a = ref(); return { a, ...b } }`. `what` names the function in a refusal. */
export function partsOfFunction({ body }: FunctionNode, what: string, mayDraw = false): FunctionParts {
  const all = body.type === 'BlockStatement' ? body.body.filter(({ type }) => type !== 'EmptyStatement') : []
  const last = all.find((statement) => statement.type === 'ReturnStatement')
  const statements = all.filter((statement) => statement !== last)
  if (statements.some(hasReturn))
    refuse(`Its ${what} returns in several places. Return one object at its end.`)
  const returned = body.type === 'BlockStatement' ? last?.argument : body
  if (!returned) return { statements, members: [] }
  const value = withoutCasts(returned)
  if (isFunction(value) && mayDraw) return { statements, members: [], render: value }
  if (isFunction(value)) refuse(`Its ${what} returns a render function. Write the markup as a template.`)
  return {
    statements,
    members: value.type === 'ObjectExpression' ? membersOrRefuse(value, what) : [{ value, isWhole: true }],
  }
}

export function membersOrRefuse(object: ObjectExpression, what: string): ReturnedMember[] {
  const members = plainMembers(object)
  if (!members) refuse(`Its ${what} has a getter or a computed key. Give each member a plain name.`)
  return members.flatMap((member) => {
    if (member.key !== undefined) return member
    const value = withoutCasts(member.value)
    return value.type === 'ObjectExpression' ? membersOrRefuse(value, what) : { value }
  })
}

export const hasReturn = (statement: Node) =>
  someOutsideFunctions(statement, ({ type }) => type === 'ReturnStatement')
