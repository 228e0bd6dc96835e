import { posix } from 'node:path'
import type { ImportDeclaration } from '@babel/types'
import type { CompileOptions } from '../../../contract/compile-options'
import { STORIES_ENDING } from '../../../contract/file-kinds'
import { specifierCode } from '../../../contract/import-code'
import { isRelativePath } from '../../../contract/relative-path'
import { keyOf } from '../../js/parse-script'
import { pascalize } from '../../sfc/template'
import type { SourceText } from '../../text/source-text'

/** An import as Usage shows it: from a package. */
export interface PackageImport {
  from: string
  /** The code of each specifier between the braces, by its local name. */
  specifiers: Map<string, string>
  /** The package's name for each local name. */
  names: Map<string, string>
}

const NOT_CODE =
  /\.(s?[ac]ss|less|styl|json5?|ya?ml|svg|png|jpe?g|gif|webp|avif|mdx?|txt|html|woff2?|mp[34]|webm)$/i

/** Whether a package could export a file. It does not export styles, data, assets or stories. */
const isModule = (path: string) =>
  !/[?#!]|\.story(\.\w+)?$/.test(path) && !STORIES_ENDING.test(path) && !NOT_CODE.test(path)

/**
 * Applies the `packageImports` option, if it covers an import.
 * With `{ src: 'ui' }`, `import Btn from './Button.vue'` becomes `import { Button as Btn } from 'ui'`.
 */
export function packageImportOf(
  { source, options }: { source: SourceText; options: CompileOptions },
  declaration: ImportDeclaration,
): PackageImport | undefined {
  const written = declaration.source.value
  const isRelative = isRelativePath(written)
  const path = isRelative ? posix.join(posix.dirname(source.path), written) : written
  const [match] = Object.entries(options.packageImports)
    .map(([folder, from]) => ({ folder: posix.join(folder.replaceAll('\\', '/'), '/'), from }))
    .filter(({ folder }) =>
      folder === './' ? isRelative && !path.startsWith('..') : `${path}/`.startsWith(folder),
    )
    .sort((a, b) => b.folder.length - a.folder.length)
  const { specifiers } = declaration
  if (!match || !isModule(path) || specifiers.length === 0) return
  if (specifiers.some(({ type }) => type === 'ImportNamespaceSpecifier')) return

  const names = new Map<string, string>()
  const entries = specifiers.map((specifier): [string, string] => {
    const local = specifier.local.name
    const named = specifier.type === 'ImportSpecifier' ? specifier : undefined
    const imported = named ? keyOf({ key: named.imported })! : 'default'
    const name = imported === 'default' ? (componentName(path) ?? local) : imported
    names.set(local, name)
    const isType = declaration.importKind === 'type' || named?.importKind === 'type'
    return [local, `${isType ? 'type ' : ''}${specifierCode({ imported: name, local })}`]
  })
  return { from: match.from, specifiers: new Map(entries), names }
}

/** A package exports an SFC under the name of its file, or of its folder if that is `index.vue`. */
function componentName(path: string): string | undefined {
  const name = pascalize(/([^/]+?)(\/index)?\.vue$/.exec(path)?.[1] ?? '')
  return /^[A-Z][\w$]*$/.test(name) ? name : undefined
}
