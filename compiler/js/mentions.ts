import type { Node } from '@babel/types'
import { walk } from 'vue/compiler-sfc'
import { referencesIn, type Reference } from './references'

export interface Mention {
  name: string
  node: Node
}

export const isReference = (mention: Mention): mention is Reference => 'ancestors' in mention

/** Where in a type a name can stand, by the kind of node and its key. */
const TYPE_NAMES = new Set([
  'TSTypeReference.typeName',
  'TSTypeQuery.exprName',
  'TSQualifiedName.left',
  'TSExpressionWithTypeArguments.expression',
  'TSImportEqualsDeclaration.moduleReference',
])
/** Vue's walker does not look into these, though they hold values. */
const HOLDS_VALUES = new Set(['TSEnumDeclaration', 'TSModuleDeclaration', 'TSParameterProperty'])

/** The member `Primary` of an enum has nothing to do with a story of that name. */
const isMemberName = (place: string, parent: Node | null) =>
  /^(TSEnumMember\.id|MemberExpression\.property)$/.test(place) && !Object(parent).computed

/** Like `referencesIn`, but with types too. It may give extra names, which only keep an extra declaration. */
export function mentionsIn(root: Node, hasJsx = false): Mention[] {
  const found: Mention[] = referencesIn(root, hasJsx)
  let depth = 0
  const holdsValues = (node: Node) =>
    HOLDS_VALUES.has(node.type) ||
    (/^TS(Property|Method)Signature$/.test(node.type) && 'computed' in node && node.computed) ||
    (node.type === 'TSExpressionWithTypeArguments' && node.expression.type !== 'Identifier')
  walk(root, {
    enter(node: Node, parent: Node | null, key: string) {
      if (holdsValues(node)) depth++
      const place = `${parent?.type}.${key}`
      if (node.type === 'Identifier' && (depth > 0 ? !isMemberName(place, parent) : TYPE_NAMES.has(place)))
        found.push({ name: node.name, node })
      // The classic JSX transform calls these.
      if (node.type === 'JSXElement') found.push({ name: 'h', node })
      if (node.type === 'JSXFragment') found.push({ name: 'h', node }, { name: 'Fragment', node })
    },
    leave(node: Node) {
      if (holdsValues(node)) depth--
    },
  })
  return found
}
