import type { Node } from '@babel/types'
import { capitalize } from '@vue/shared'
import { extractIdentifiers, walk } from 'vue/compiler-sfc'
import { RESERVED_WORDS } from '../../contract/reserved-words'
import type { Edit } from '../text/text-builder'
import { rangeOfNode } from './parse-script'
import { referencesIn } from './references'
import { pascalize } from './template'

export const isIdentifier = (text: string) => /^[a-z_$][\w$]*$/i.test(text) && !RESERVED_WORDS.has(text)

/** `rows` if that is free, else `localRows`, then `localRows2`. */
export function freeName(wanted: string, isTaken: (name: string) => boolean): string {
  if (isIdentifier(wanted) && !isTaken(wanted)) return wanted
  const base = `local${capitalize(pascalize(wanted).replace(/\W/g, ''))}`
  let name = base
  for (let count = 2; isTaken(name); count++) name = base + count
  return name
}

/** The identifiers that a statement declares in the block that holds it. */
export function declaredIn(statement: Node): (Node & { name: string })[] {
  if (statement.type === 'VariableDeclaration')
    return statement.declarations.flatMap(({ id }) => extractIdentifiers(id))
  const isNamed = /^(Function|Class|TSEnum)Declaration$/.test(statement.type) && 'id' in statement
  return isNamed && statement.id?.type === 'Identifier' ? [statement.id] : []
}

/** The offsets of the values of shorthand members, as in `{ rows }`, where a new name needs the key written out. */
export function shorthandsIn(root: Node): Set<number> {
  const starts = new Set<number>()
  walk(root, {
    enter: (node: Node) => void (node.type === 'ObjectProperty' && node.shorthand && starts.add(node.start!)),
  })
  return starts
}

/** The edits that put other code for the names that a node declares or takes from outside. */
export function renamesIn(root: Node, codeFor: (name: string) => string | undefined): Edit[] {
  let shorthands: Set<number> | undefined
  const identifiers = [
    ...declaredIn(root),
    ...referencesIn(root).map(({ node, name }) => ({ ...node, name })),
  ]
  return identifiers.flatMap(({ name, ...node }) => {
    const code = codeFor(name)
    if (code === undefined || code === name) return []
    const { start } = rangeOfNode(node as Node)
    const text = (shorthands ??= shorthandsIn(root)).has(start) ? `${name}: ${code}` : code
    // A parameter's or a variable's node also covers its type.
    return [{ start, end: start + name.length, text }]
  })
}
