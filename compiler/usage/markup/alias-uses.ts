import type { Node } from '@babel/types'
import { refuse } from '../../../contract/refusal'
import type { ValueRead } from '../../../contract/usage-plan'
import { chainOf, isAssigned } from '../../js/member-chain'
import { isMember } from '../../js/parse-script'
import type { Reference } from '../../js/references'
import type { Alias } from '../../model/aliases'

/** One use of an alias in an expression. */
export interface AliasUse {
  read: ValueRead
  /** The part of the expression that the value replaces. */
  node: Node
  parent?: Node
  /** Whether `node` is the entire expression. */
  isWhole: boolean
  isAssigned: boolean
  isCalled: boolean
}

export const isCallee = (node: Node, parent?: Node) =>
  (parent?.type === 'CallExpression' || parent?.type === 'OptionalCallExpression') && parent.callee === node

/** How many members a chain reads from a name: none for `n`, and one for `args.n`. */
export const depthOf = (reference: Reference) => chainOf(reference).length - 1

/** A member chain up to its first computed key. */
function staticChainOf(reference: Reference) {
  const chain = chainOf(reference)
  const firstDynamic = chain.findIndex(({ key }) => key === undefined)
  return firstDynamic < 0 ? chain : chain.slice(0, firstDynamic)
}

/**
 * Splits a member chain into the value to fill in and the code that stays. In `args.user.name.trim()` the value is
 * `args.user`, and `.name.trim()` stays. With `keepsArgsWhole`, the value is `args` itself.
 */
export function useOf(reference: Reference, alias: Alias, keepsArgsWhole: boolean): AliasUse {
  const links = staticChainOf(reference)
  const all = [...alias.path, ...links.slice(1).map(({ key }) => key!)]
  // `context.args.size` is the same as `args.size`.
  const steps = all[0] === 'context' && all[1] === 'args' ? all.slice(1) : all
  // The number of steps that the bare name stands for: 2 for the `size` of `{ args: { size } }`.
  const aliasLength = steps.length - links.length + 1
  const linkAt = (length: number) => links[length - aliasLength]!
  const last = links.at(-1)!
  const isArgs = steps[0] === 'args' || steps[0] === 'attrs'
  // A method is not part of the value.
  const isMethod = isCallee(last.node, last.parent) && steps.length > Math.max(aliasLength, isArgs ? 2 : 1)
  const known = steps.length - Number(isMethod)
  const argLength = Math.min(known, keepsArgsWhole && steps[0] === 'args' ? 1 : 2)
  const rootLength = alias.or !== undefined ? aliasLength : isArgs ? argLength : known
  const length = last.parent ? Math.max(rootLength, aliasLength) : known

  const path = steps.slice(0, rootLength)
  if (!isArgs && !/^(item|index)$/.test(path[0] ?? '') && path.length < 2)
    refuse('It uses the story’s context. Read the members that it needs, as in context.name.')
  const keys = steps.slice(rootLength, length)
  const tail = keys.map((key, index) => {
    const link = links[rootLength + index + 1 - aliasLength]?.node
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

/** Refuses a use for which no value can stand. `isSpread` says that the printer spells out its members. */
export function assertCanFillIn(name: string, alias: Alias, use: AliasUse, isSpread = false): void {
  const { path } = use.read
  if (alias.without && !isSpread && path.length === alias.path.length)
    refuse(`It uses “${name}”, the rest of an object, as a whole. Read its members.`)
  if (use.isAssigned && path[0] !== 'args')
    refuse(`It assigns to “${name}”, which is not an arg. Make that a ref.`)
}

/** A use with all the members that it reads, short of a method: `args.user.name` in `args.user.name.trim()`. */
export function deepestUseOf(
  reference: Reference,
  alias: Alias,
  keepsArgsWhole: boolean,
): AliasUse | undefined {
  const { node } = useOf(reference, alias, keepsArgsWhole)
  const last = staticChainOf(reference).findLast((it) => !isCallee(it.node, it.parent))
  if (!last || last.node.end! <= node.end!) return
  const ancestors = reference.ancestors.slice(reference.ancestors.indexOf(last.node))
  return { ...useOf({ ...reference, ancestors }, alias, keepsArgsWhole), parent: last.parent }
}

/** `user` for the `args` of `args.user.name`. `undefined` where the code takes all of `args`, or calls a method. */
export function firstKeyOf(reference: Reference): string | undefined {
  const link = chainOf(reference)[1]
  return link && !isCallee(link.node, link.parent) ? link.key : undefined
}

/** The code for a key in `[…]`, escaped so that it is safe in a script, an attribute and an interpolation. */
const keyCode = (key: string) =>
  /^(0|[1-9]\d{0,8})$/.test(key)
    ? key
    : `'${key.replace(/['"\\&}<\n\r]/g, (it) => `\\x${it.charCodeAt(0).toString(16).padStart(2, '0')}`)}'`

/** Whether a bare literal could break the code at a use, as in `1.toFixed()`, `--1` or `-1 ** 2`. */
export function isOperand(
  { node, parent }: Pick<AliasUse, 'node' | 'parent'>,
  before: string,
  after: string,
): boolean {
  if (before === '-' || after === '}' || isCallee(node, parent)) return true
  if (isMember(parent)) return parent.object === node
  return parent?.type === 'BinaryExpression' && parent.operator === '**'
}
