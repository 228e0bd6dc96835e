import type { Node } from '@babel/types'
import type { Read } from '../../contract/usage-plan'
import { keyOf, withoutCasts } from '../sfc/parse-script'
import type { Reference } from '../sfc/references'
import { refuse } from './planner'
import type { Alias } from './scope'

/** One use of an alias in an expression. */
export interface Use {
  read: Read
  /** The part of the expression that the value replaces. */
  node: Node
  parent?: Node
  /** Whether that is all of the expression. */
  isWhole: boolean
  isAssigned: boolean
  isCalled: boolean
}

const isMember = (node?: Node) =>
  node?.type === 'MemberExpression' || node?.type === 'OptionalMemberExpression'

export const isCallee = (node: Node, parent?: Node) =>
  (parent?.type === 'CallExpression' || parent?.type === 'OptionalCallExpression') && parent.callee === node

/** The reference, and each member access around it, with the node that holds it. */
function chainOf({ node, ancestors }: Reference) {
  const links = [{ node, key: '' as string | undefined, depth: ancestors.length - 1 }]
  for (let inner = node, depth = ancestors.length - 1; depth >= 0; inner = ancestors[depth--]!) {
    const outer = ancestors[depth]!
    if (isMember(outer) && outer.object === inner) {
      const key = keyOf({ key: outer.property, computed: outer.computed })
      links.push({ node: outer, key, depth: depth - 1 })
    } else if (withoutCasts(outer) === withoutCasts(inner))
      Object.assign(links.at(-1)!, { node: outer, depth: depth - 1 })
    else break
  }
  return links.map(({ node, key, depth }) => ({ node, key, parent: ancestors[depth] }))
}

/** Whether code assigns to a reference, or to something inside it. */
export function isAssigned(reference: Reference): boolean {
  const { node, parent } = chainOf(reference).at(-1)!
  if (parent?.type === 'AssignmentExpression' || parent?.type === 'AssignmentPattern')
    return parent.left === node
  if (parent?.type === 'UnaryExpression') return parent.operator === 'delete'
  if (parent?.type === 'ObjectProperty') {
    const holder = reference.ancestors[reference.ancestors.indexOf(parent) - 1]
    return parent.value === node && holder?.type === 'ObjectPattern'
  }
  return /^(UpdateExpression|ArrayPattern|RestElement)$/.test(parent?.type ?? '')
}

/** With `keepsArgsWhole`, an arg is read as a member of one object. */
export function useOf(reference: Reference, alias: Alias, keepsArgsWhole: boolean): Use {
  const chain = chainOf(reference)
  const firstDynamic = chain.findIndex(({ key }) => key === undefined)
  const links = firstDynamic < 0 ? chain : chain.slice(0, firstDynamic)
  const all = [...alias.path, ...links.slice(1).map(({ key }) => key!)]
  // The context has the args too.
  const steps = all[0] === 'context' && all[1] === 'args' ? all.slice(1) : all
  const own = steps.length - links.length + 1
  const linkAt = (length: number) => links[length - own]!
  const last = links.at(-1)!
  const isArgs = steps[0] === 'args' || steps[0] === 'attrs'
  // A method is not part of the value.
  const isMethod = isCallee(last.node, last.parent) && steps.length > Math.max(own, isArgs ? 2 : 1)
  const known = steps.length - Number(isMethod)
  const rootLength =
    alias.or !== undefined
      ? own
      : isArgs
        ? Math.min(known, keepsArgsWhole && steps[0] === 'args' ? 1 : 2)
        : known
  const length = last.parent ? Math.max(rootLength, own) : known

  const path = steps.slice(0, rootLength)
  if (!isArgs && !/^(item|index)$/.test(path[0] ?? '') && path.length < 2)
    refuse('It uses the story’s context.')
  const keys = steps.slice(rootLength, length)
  const tail = keys.map((key, index) => {
    const link = links[rootLength + index + 1 - own]?.node
    const mark = link?.type === 'OptionalMemberExpression' && link.optional ? '?.' : ''
    return /^[a-z_$][\w$]*$/i.test(key) ? (mark || '.') + key : `${mark}[${keyCode(key)}]`
  })
  const { node, parent } = linkAt(length)
  return {
    read: { path, or: alias.or, ...(keys.length > 0 && { keys, tail: tail.join('') }) },
    node,
    parent,
    isWhole: !parent,
    isAssigned: isAssigned(reference),
    isCalled: isCallee(node, parent),
  }
}

/** Safe in a script, an attribute and an interpolation alike. */
const keyCode = (key: string) =>
  /^(0|[1-9]\d{0,8})$/.test(key)
    ? key
    : `'${key.replace(/['"\\&}<\n\r]/g, (it) => `\\x${it.charCodeAt(0).toString(16).padStart(2, '0')}`)}'`

/** Whether a number, an object or `undefined` cannot stand in a use's place as it is. */
export function isOperand({ node, parent }: Use, before: string, after: string): boolean {
  if (before === '-' || after === '}' || isCallee(node, parent)) return true
  if (isMember(parent)) return parent.object === node
  return parent?.type === 'BinaryExpression' && parent.operator === '**'
}
