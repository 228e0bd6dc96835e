import type { Node } from '@babel/types'
import type { TemplateChildNode } from '@vue/compiler-core'
import { walk } from 'vue/compiler-sfc'
import { LOADED_BY_CALL } from '../../contract/import-table'
import { PACKAGE } from '../../contract/public-names'
import type { SfcParts } from '../sfc/scripts'
import { ATTRIBUTE, directivesOf, elementsIn } from '../sfc/template'
import { namesUsedByTemplate } from '../sfc/template-names'
import { importsOf } from '../sfc/top-level'
import type { CompileOptions, TableImport } from '../stories/model'
import { packageImportOf } from '../usage/package-imports'
import { suppliedNamesOf } from './supplied-names'

/** An edit gets all of Vue anyway. Our tags and other packages' macros mean something only to a compiler. */
const isLeftOut = (from: string) => from === 'vue' || from === PACKAGE || /\bmacros?$/.test(from)

/** The names whose values the scripts or the template use. */
export function usedNames({ source, descriptor, scripts }: SfcParts): Set<string> {
  const units = scripts.units.filter(({ statement }) => Object(statement).exportKind !== 'type')
  return new Set([
    ...units.flatMap(({ references }) => references.map(({ name }) => name)),
    ...namesUsedByTemplate(source, descriptor.template?.ast?.children ?? []),
  ])
}

/** What an edit of one of a file's examples may import. `used` has the names that are known to be values. */
export function tableImportsOf(
  file: SfcParts,
  options: CompileOptions,
  used = usedNames(file),
): TableImport[] {
  const { source, descriptor, scripts } = file
  const declarations = scripts.all.flatMap(({ program }) => importsOf(program))
  const named = declarations.flatMap((declaration): TableImport[] => {
    const from = declaration.source.value
    const mapped = packageImportOf({ source, options }, declaration)
    const isJavaScript = scripts.all.every(({ block }) => !block.lang?.startsWith('ts'))
    const values = declaration.specifiers.flatMap(({ local: { name: local } }) => {
      const { imported: name, isType } = scripts.imports.get(local)!
      // An unused name may be a type, or a leftover that no longer exists. To read it could fail the build.
      const isValue = used.has(local) || (isJavaScript && name === 'default' && from.endsWith('.vue'))
      // A name that starts with `vueSfc` is generated for a page.
      if (isType || !isValue || /^vueSfc/i.test(local) || declaration.attributes?.length) return []
      const shown = mapped && { from: mapped.from, name: mapped.names.get(local)! }
      return [{ from, name, local, shown }]
    })
    const isGenerated = declaration.specifiers.some(({ local }) => /^vueSfc/i.test(local.name))
    return values.length > 0 || isGenerated ? values : [{ from }, ...(mapped ? [{ from: mapped.from }] : [])]
  })
  const assets = assetsIn(descriptor.template?.ast?.children ?? [])
  return [...named, ...loadingCalls(file), ...assets, ...suppliedNamesOf(file)].filter(
    ({ from }) => !isLeftOut(from),
  )
}

/** Each `import('./Lazy.vue')` and `require('./logo.png')` that the builder is sure to resolve. */
function loadingCalls({ source, descriptor, scripts }: SfcParts): TableImport[] {
  if (!/\b(import|require)\s*\(/.test(source.text)) return []
  const expressions = elementsIn(descriptor.template?.ast?.children ?? [])
    .flatMap(directivesOf)
    .flatMap(({ exp }) => exp?.ast || [])
  const calls: TableImport[] = []
  for (const root of [...scripts.all.map(({ program }) => program), ...expressions]) {
    walk(root, {
      enter(this: { skip(): void }, node: Node) {
        // webpack lets a module be missing there.
        if (node.type === 'TryStatement') return this.skip()
        if (node.type !== 'CallExpression' || node.arguments.length !== 1) return
        const callee = node.callee.type === 'Import' ? 'import' : Object(node.callee).name
        const [path] = node.arguments
        if (path?.type !== 'StringLiteral' || !['import', 'require'].includes(callee)) return
        if (!path.leadingComments?.some(({ value }) => /ignore/i.test(value)))
          calls.push({
            from: path.value,
            name: LOADED_BY_CALL,
            code: `() => ${callee}(${quote(path.value)})`,
          })
      },
    })
  }
  return calls
}

/** The files that Vue's compiler imports for a template, as for `<img src="./logo.png">`. */
function assetsIn(markup: readonly TemplateChildNode[]): TableImport[] {
  return elementsIn(markup)
    .filter(({ tag }) => /^(img|video|source|image|use)$/.test(tag))
    .flatMap(({ props }) => props)
    .flatMap(
      (it) =>
        (it.type === ATTRIBUTE && /^(src|poster|(xlink:)?href)$/.test(it.name) && it.value?.content) || [],
    )
    .filter((address) => /^[.@~]/.test(address))
    .map((address) => ({ from: address.replace(/^~\/?|#.*/g, ''), name: 'default', isAsset: true }))
}

/** The code of a table's entries, for the module that has these imports itself. It leaves assets out. */
export const entriesInPlace = (imports: TableImport[]): string =>
  `[${imports.flatMap((it) => (it.isAsset ? [] : entriesOf(it, it.local))).join(', ')}]`

/**
 * The same for another module in that folder, which must import each value again.
 *
 *     import { default as vueSfcImport0 } from "./Badge.vue"   and   [["./Badge.vue","default","Badge", vueSfcImport0]]
 */
export function entriesByImport(imports: TableImport[]): { statements: string[]; entries: string } {
  const statements: string[] = []
  const entries = imports.flatMap((it) => {
    const local = `vueSfcImport${statements.length}`
    const specifier = it.name === '*' ? `* as ${local}` : `{ ${exportName(it.name ?? '')} as ${local} }`
    if (it.name && !it.code) statements.push(`import ${specifier} from ${quote(it.from)}`)
    return entriesOf(it, local)
  })
  return { statements, entries: `[${entries.join(', ')}]` }
}

export const emitImportTable = (path: string, entries: string) =>
  `() => ({ path: ${quote(path)}, entries: ${entries} })`

function entriesOf({ from, name, local = '', shown, code }: TableImport, value?: string): string[] {
  if (!name) return [`[${quote(from)}]`]
  return [...(shown ? [shown] : []), { from, name }].map(
    (it) => `[${[it.from, it.name, local].map(quote).join(', ')}, ${code ?? value}]`,
  )
}

const quote = (text: string) => JSON.stringify(text)
const exportName = (name: string) => (/^[\w$]+$/.test(name) ? name : quote(name))
