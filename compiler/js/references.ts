import type { CallExpression, JSXOpeningElement, Node } from '@babel/types'
import { walkIdentifiers } from 'vue/compiler-sfc'
import { callsBackAtOnce } from './built-ins'
import { isFunction, memberKey } from './parse-script'
import { pathsTo } from './search'

/** A use of a value that is declared outside the node that was searched. */
export interface Reference {
  name: string
  node: Node
  /** From the node that was searched, down to the parent. */
  ancestors: Node[]
  /** Inside a function that need not run when the node does. */
  isDeferred: boolean
}

export type NodeInCode = Pick<Reference, 'node' | 'ancestors'>

/** The call in which a reference is the function that is called. */
export function callOf({ node, ancestors }: NodeInCode): CallExpression | undefined {
  const parent = ancestors.at(-1)
  return parent?.type === 'CallExpression' && parent.callee === node ? parent : undefined
}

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
  for (const ancestors of pathsTo(root, ({ type }) => type === 'JSXOpeningElement')) {
    let node: Node = (ancestors.at(-1) as JSXOpeningElement).name
    const isMember = node.type === 'JSXMemberExpression'
    for (; node.type === 'JSXMemberExpression'; node = node.object) ancestors.push(node)
    if (node.type === 'JSXIdentifier' && (isMember || /^[A-Z]/.test(node.name)))
      found.push({ name: node.name, node, ancestors, isDeferred: true })
  }
  return found
}

/** A function runs at once where it is called on the spot, or handed to a method such as `map`. */
export function isDeferred(ancestors: Node[]): boolean {
  return ancestors.some((node, index) => {
    if (node.type === 'ClassProperty') return !node.static
    if (!isFunction(node)) return false
    const parent = ancestors[index - 1]
    if (parent?.type !== 'CallExpression') return true
    return parent.callee !== node && !callsBackAtOnce(memberKey(parent.callee) ?? '')
  })
}
