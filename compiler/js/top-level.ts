import type { ExportDefaultDeclaration, ImportDeclaration, Node, Program } from '@babel/types'
import { extractIdentifiers } from 'vue/compiler-sfc'
import type { Edit } from '../text/edits'
import { declaredIn } from './renaming'

export const importsOf = ({ body }: Program): ImportDeclaration[] =>
  body.filter((statement) => statement.type === 'ImportDeclaration')

/** The names that a pattern binds: `{ a, b: [c] }` gives `a` and `c`. */
export const namesInPattern = (pattern: Node): string[] => extractIdentifiers(pattern).map(({ name }) => name)

/** `const a = 1` for `export const a = 1`. Any other statement stays as it is. */
export const withoutExport = (statement: Node): Node =>
  (statement.type === 'ExportNamedDeclaration' && statement.declaration) || statement

/** The names that a top-level statement imports or declares, exported or not. Interfaces and type aliases give none. */
export function namesDeclaredBy(statement: Node): string[] {
  const node = withoutExport(statement)
  const ids = node.type === 'ImportDeclaration' ? node.specifiers.map(({ local }) => local) : declaredIn(node)
  return ids.map(({ name }) => name)
}

/** The edit that turns `export default …` into `const name = …`. */
export function namingEdit({ start, declaration }: ExportDefaultDeclaration, name: string): Edit {
  const end = (declaration.extra?.parenStart as number | undefined) ?? declaration.start!
  return { start: start!, end, text: `const ${name} = ` }
}
