import type { Function as FunctionNode, Node, ObjectExpression, Statement } from '@babel/types'
import { walk } from 'vue/compiler-sfc'
import { refuse } from '../../contract/refusal'
import { isFunction, keyOf, withoutCasts } from './parse-script'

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
}

/** Splits `() => { const a = ref(); return { a, ...b } }`. `what` names the function in a refusal. */
export function partsOfFunction({ body }: FunctionNode, what: string): FunctionParts {
  const all = body.type === 'BlockStatement' ? body.body.filter(({ type }) => type !== 'EmptyStatement') : []
  const last = all.find((statement) => statement.type === 'ReturnStatement')
  const statements = all.filter((statement) => statement !== last)
  if (statements.some(hasReturn))
    refuse(`Its ${what} returns in several places. Return one object at its end.`)
  const returned = body.type === 'BlockStatement' ? last?.argument : body
  if (!returned) return { statements, members: [] }
  const value = withoutCasts(returned)
  if (isFunction(value)) refuse(`Its ${what} returns a render function. Write the markup as a template.`)
  return {
    statements,
    members: value.type === 'ObjectExpression' ? membersOf(value, what) : [{ value, isWhole: true }],
  }
}

export function membersOf({ properties }: ObjectExpression, what: string): ReturnedMember[] {
  return properties.flatMap((member): ReturnedMember[] => {
    if (member.type === 'SpreadElement') {
      const value = withoutCasts(member.argument)
      return value.type === 'ObjectExpression' ? membersOf(value, what) : [{ value }]
    }
    const key = keyOf(member)
    if (key === undefined || (member.type === 'ObjectMethod' && member.kind !== 'method'))
      refuse(`Its ${what} has a getter or a computed key. Give each member a plain name.`)
    return [{ key, value: member.type === 'ObjectProperty' ? member.value : member }]
  })
}

/** Whether a node passes a test, or any node that runs with it: those inside functions do not count. */
export function someOutsideFunctions(root: Node, test: (node: Node) => boolean): boolean {
  let found = false
  walk(root, {
    enter(this: { skip(): void }, node: Node) {
      if (found || isFunction(node)) this.skip()
      else found = test(node)
    },
  })
  return found
}

export const hasReturn = (statement: Node) =>
  someOutsideFunctions(statement, ({ type }) => type === 'ReturnStatement')
