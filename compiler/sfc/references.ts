import type { CallExpression, Node } from '@babel/types'
import { walk, walkIdentifiers } from 'vue/compiler-sfc'
import { callsBackAtOnce } from './built-ins'
import { isFunction } from './parse-script'

/** A use of a value that is declared outside the node that was searched. */
export interface Reference {
  name: string
  node: Node
  /** From the node that was searched, down to the parent. */
  ancestors: Node[]
  /** Inside a function that need not run when the node does. */
  isDeferred: boolean
}

/** The call in which a reference is the function that is called. */
export function callOf({ node, ancestors }: Reference): CallExpression | undefined {
  const parent = ancestors.at(-1)
  return parent?.type === 'CallExpression' && parent.callee === node ? parent : undefined
}

const JSX_OWNERS = ['JSXOpeningElement', 'JSXMemberExpression']

/** The free names of a node. Names in types do not count. */
export function referencesIn(root: Node, hasJsx = false): Reference[] {
  // Vue's walker skips enums and namespaces as if they were types, though they can read values.
  if (root.type === 'TSEnumDeclaration')
    return root.members.flatMap(({ initializer }) => (initializer ? referencesIn(initializer) : []))
  if (root.type === 'TSModuleDeclaration' && root.body) {
    const { body } = root
    return referencesIn(
      body.type === 'TSModuleBlock' ? { type: 'BlockStatement', body: body.body, directives: [] } : body,
      hasJsx,
    )
  }
  const found: Reference[] = []
  walkIdentifiers(root, (node, _, ancestors) => {
    found.push({ name: node.name, node, ancestors: [...ancestors], isDeferred: isDeferred(ancestors) })
  })
  if (!hasJsx) return found
  // Vue's walker does not know JSX.
  walk(root, {
    enter(node: Node, parent: Node | null, key: string) {
      if (node.type !== 'JSXIdentifier' || key === 'property' || !JSX_OWNERS.includes(parent?.type ?? ''))
        return
      if (key === 'object' || /^[A-Z]/.test(node.name)) {
        found.push({ name: node.name, node, ancestors: [parent!], isDeferred: true })
      }
    },
  })
  return found
}

/** A function runs at once where it is called on the spot, or handed to a method such as `map`. */
function isDeferred(ancestors: Node[]): boolean {
  return ancestors.some((node, index) => {
    if (node.type === 'ClassProperty') return !node.static
    if (!isFunction(node)) return false
    const parent = ancestors[index - 1]
    if (parent?.type !== 'CallExpression') return true
    const method = parent.callee.type === 'MemberExpression' ? parent.callee.property : undefined
    return parent.callee !== node && !(method?.type === 'Identifier' && callsBackAtOnce(method.name))
  })
}

/** The first `await` that is outside every function. */
export function topLevelAwait(root: Node): Node | undefined {
  let found: Node | undefined
  walk(root, {
    enter(this: { skip(): void }, node: Node) {
      if (found || isFunction(node)) this.skip()
      else if (node.type === 'AwaitExpression' || (node.type === 'ForOfStatement' && node.await)) found = node
    },
  })
  return found
}
