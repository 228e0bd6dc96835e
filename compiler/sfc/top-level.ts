import type { ImportDeclaration, Node, Program } from '@babel/types'
import { extractIdentifiers } from 'vue/compiler-sfc'

export const importsOf = ({ body }: Program): ImportDeclaration[] =>
  body.filter((statement) => statement.type === 'ImportDeclaration')

/** The names that a pattern binds: `{ a, b: [c] }` gives `a` and `c`. */
export const namesInPattern = (pattern: Node): string[] => extractIdentifiers(pattern).map(({ name }) => name)

/** The names that a top-level statement imports or declares, exported or not. Interfaces and type aliases give none. */
export function namesDeclaredBy(statement: Node): string[] {
  const node = (statement.type === 'ExportNamedDeclaration' && statement.declaration) || statement
  switch (node.type) {
    case 'ImportDeclaration':
      return node.specifiers.map(({ local }) => local.name)
    case 'VariableDeclaration':
      return node.declarations.flatMap(({ id }) => namesInPattern(id))
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
    case 'TSEnumDeclaration':
      return node.id ? [node.id.name] : []
    default:
      return []
  }
}
