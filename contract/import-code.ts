/** One name of an import statement. `imported` is the name of an export, `default` or `*`. */
export interface ImportedName {
  imported: string
  local: string
}

/** An export's name as code. It need not be an identifier. */
export const exportNameCode = (name: string): string => (/^[\w$]+$/.test(name) ? name : JSON.stringify(name))

/** `tone`, or `tone as color`. */
export const specifierCode = ({ imported, local }: ImportedName): string =>
  imported === local ? local : `${exportNameCode(imported)} as ${local}`

/** `Badge, { tone as color }`, for names of one module. */
export function clauseCode(names: ImportedName[]): string {
  const whole = names.flatMap(({ imported, local }) =>
    imported === 'default' ? local : imported === '*' ? `* as ${local}` : [],
  )
  const named = names.filter(({ imported }) => imported !== 'default' && imported !== '*').map(specifierCode)
  return [...whole, ...(named.length > 0 ? [`{ ${named.join(', ')} }`] : [])].join(', ')
}

export const importCode = (names: ImportedName[], from: string): string =>
  `import ${clauseCode(names)} from ${JSON.stringify(from)}`

/** A specifier of an import, in the syntax tree of Babel or of MDX. */
type Specifier =
  | { type: 'ImportDefaultSpecifier' | 'ImportNamespaceSpecifier' }
  | { type: 'ImportSpecifier'; imported: { name: string } | { value: string } }

/** The export that a specifier takes: a name, `default`, or `*` for the whole module. */
export function importedName(specifier: Specifier): string {
  if (specifier.type !== 'ImportSpecifier')
    return specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*'
  return 'name' in specifier.imported ? specifier.imported.name : specifier.imported.value
}
