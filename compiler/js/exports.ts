import type { Node } from '@babel/types'
import { keyOf } from './parse-script'
import { namesDeclaredBy } from './top-level'

/** One name that a module exports. With `export * from`, that is `*`. */
export interface Export {
  name: string
  /** Its name in this module, or in the module that it comes `from`, where `*` is all of that. */
  local?: string
  from?: string
  /** What follows `export default`, which has no `local` name. */
  value?: Node
}

/** `export { a as b } from './c'` gives `{ name: 'b', local: 'a', from: './c' }`. */
export function exportsIn(statement: Node): Export[] {
  if (statement.type === 'ExportDefaultDeclaration')
    return [{ name: 'default', value: statement.declaration }]
  if (statement.type === 'ExportAllDeclaration')
    return [{ name: '*', local: '*', from: statement.source.value }]
  if (statement.type !== 'ExportNamedDeclaration') return []
  const { declaration, specifiers, source } = statement
  const declared =
    declaration?.type === 'TSTypeAliasDeclaration' ? [declaration.id.name] : namesDeclaredBy(statement)
  return [
    ...declared.map((name) => ({ name, local: name })),
    ...specifiers.map((it) => ({
      name: keyOf({ key: it.exported })!,
      local: 'local' in it ? keyOf({ key: it.local }) : '*',
      from: source?.value,
    })),
  ]
}
