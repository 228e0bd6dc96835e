import type { Node } from '@babel/types'
import { camelize, capitalize } from '@vue/shared'
import { extractIdentifiers } from 'vue/compiler-sfc'
import { isName } from '../../contract/literal-code'
import { RESERVED_WORDS } from '../../contract/reserved-words'
import type { Edit } from '../text/edits'
import { isFunction, rangeOfNode } from './parse-script'
import { referencesIn } from './references'
import { nodesIn } from './search'

export const isIdentifier = (text: string) => isName(text) && !RESERVED_WORDS.has(text)

/** `rows` if that is free, else `localRows`, then `localRows2`. */
export function freeName(wanted: string, isTaken: (name: string) => boolean): string {
  if (isIdentifier(wanted) && !isTaken(wanted)) return wanted
  const base = `local${capitalize(camelize(wanted).replace(/\W/g, ''))}`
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
export const shorthandsIn = (root: Node): Set<number> =>
  new Set(nodesIn(root).flatMap((it) => (it.type === 'ObjectProperty' && it.shorthand ? it.start! : [])))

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

/** The names to which only a run gives a value: the parameters of a function or a `catch`, and a loop's variables. */
export const parameterNames = (node: Node): string[] =>
  parameterPatternsOf(node)
    .flatMap((it) => extractIdentifiers(it))
    .map(({ name }) => name)

function parameterPatternsOf(node: Node): Node[] {
  if (isFunction(node)) return node.params
  if (node.type === 'CatchClause') return node.param ? [node.param] : []
  const head =
    node.type === 'ForStatement' ? node.init : /^For(In|Of)Statement$/.test(node.type) && Object(node).left
  return head?.type === 'VariableDeclaration' ? declaredIn(head) : []
}
