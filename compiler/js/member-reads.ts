import type { Node } from '@babel/types'
import { isReplaced } from './member-chain'
import { isFunction, keyOf, memberKey, withoutCasts } from './parse-script'
import { referencesIn } from './references'

/** The way from a value to the part that some code takes: `pkg.scripts.build` has the keys `scripts` and `build`. */
export interface MemberRead {
  keys: string[]
  /** Whether the last key is a method that the code calls. */
  isCall?: boolean
  /** Whether the code reads the one key by `?.`, as the value itself may be missing. */
  isOptional?: boolean
}

const WHOLE: MemberRead[] = [{ keys: [] }]

const under = (key: string, reads: MemberRead[]) => reads.map((it) => ({ ...it, keys: [key, ...it.keys] }))

/** The parts of a node's value that the code around it takes. `ancestors` end in the node's parent. */
export function membersRead(node: Node, ancestors: Node[]): MemberRead[] {
  const [parent, above] = [ancestors.at(-1), ancestors.slice(0, -1)]
  if (!parent) return WHOLE
  if (withoutCasts(parent) === withoutCasts(node)) return membersRead(parent, above)
  if (parent.type === 'VariableDeclarator') return membersInPattern(parent.id)
  if (parent.type === 'JSXMemberExpression') return under(parent.property.name, WHOLE)
  if (parent.type === 'OptionalMemberExpression' && parent.object === node && node.type === 'Identifier') {
    const key = memberKey(parent)
    return key ? [{ keys: [key], isOptional: true }] : WHOLE
  }
  const key = parent.type === 'MemberExpression' && parent.object === node && memberKey(parent)
  if (!key || isReplaced({ node: parent, ancestors: above })) return WHOLE

  const outer = above.findLast((it) => withoutCasts(it) === it)
  const holds = (field: string) => !!Object(outer)[field] && withoutCasts(Object(outer)[field]) === parent
  const isCall = (holds('callee') && outer?.type !== 'NewExpression') || holds('tag')
  return isCall ? [{ keys: [key], isCall }] : under(key, membersRead(parent, above))
}

/** The same for the module that a call of `import()` gives, after an `await` or in a `then`. */
export function membersLoaded(call: Node, ancestors: Node[]): MemberRead[] {
  const [parent, outer] = ancestors.toReversed()
  if (parent?.type === 'AwaitExpression') return membersRead(parent, ancestors.slice(0, -1))
  const isThen = parent?.type === 'MemberExpression' && memberKey(parent) === 'then'
  const callback = isThen && outer?.type === 'CallExpression' ? outer.arguments[0] : undefined
  const module = callback && isFunction(callback) ? callback.params[0] : undefined
  if (module?.type !== 'Identifier') return module ? membersInPattern(module) : WHOLE
  return referencesIn(Object(callback).body)
    .filter(({ name }) => name === module.name)
    .flatMap(({ node, ancestors }) => membersRead(node, ancestors))
}

function membersInPattern(pattern: Node): MemberRead[] {
  if (pattern.type !== 'ObjectPattern') return WHOLE
  return pattern.properties.flatMap((it) => {
    const key = it.type === 'ObjectProperty' && keyOf(it)
    return key ? under(key, membersInPattern(it.value)) : WHOLE
  })
}
