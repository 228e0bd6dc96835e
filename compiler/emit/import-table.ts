import type { CallExpression, Node } from '@babel/types'
import type { TemplateChildNode } from '@vue/compiler-core'
import { assetAttributesOf, isRelativeAddress } from '../../contract/assets'
import type { CompileOptions } from '../../contract/compile-options'
import { exportNameCode, importCode } from '../../contract/import-code'
import { LOADED_BY_CALL } from '../../contract/import-table'
import { PACKAGE } from '../../contract/public-names'
import { membersLoaded, membersRead, type MemberRead } from '../js/member-reads'
import type { ParsedFile, SfcParts, Unit } from '../js/scripts'
import { pathsTo } from '../js/search'
import { importsOf } from '../js/top-level'
import type { TableImport } from '../model/model'
import { LiveReads, readsOfBlocks, standsAlone } from '../sfc/live-reads'
import { ATTRIBUTE, directivesOf, elementsIn } from '../sfc/template'
import { editVueOptions, projectVueOptions } from '../sfc/vue-options'
import type { SourceText } from '../text/source-text'
import { packageImportOf } from '../usage/script/package-imports'
import { suppliedNamesOf } from './supplied-names'
import { partOf, valueAsRead } from './value-as-read'

/** An edit gets all of Vue anyway. Our tags and other packages' macros mean something only to a compiler. */
const isLeftOut = (from: string) => from === 'vue' || from === PACKAGE || /\bmacros?$/.test(from)

/** The table of an SFC, for another module in its folder. That module imports each name with `prefix` before it. */
export function tableForOtherModule(sfc: SfcParts, options: CompileOptions, prefix: string): TableImport[] {
  const roots = { units: sfc.scripts.units.filter(standsAlone), outside: readsOfBlocks(sfc) }
  return tableImportsOf(sfc, options, new LiveReads(sfc, roots, prefix))
}

/** What an edit of one of a file's examples may import. */
export function tableImportsOf(file: ParsedFile, options: CompileOptions, reads: LiveReads): TableImport[] {
  const { source, descriptor, scripts } = file
  const units = scripts.units.filter(({ statement }) => Object(statement).exportKind !== 'type')
  // An edit may start from code that the build has dropped, and must still compile. Such a name has no value.
  const mentioned = new Set([...reads.names, ...units.flatMap((it) => it.references.map(({ name }) => name))])
  const declarations = scripts.all.flatMap(({ program }) => importsOf(program))
  const named = declarations.flatMap((declaration): TableImport[] => {
    const from = declaration.source.value
    const mapped = packageImportOf({ source, options }, declaration)
    const attributes = declaration.attributes
      ?.map(
        ({ key, value }) => `${exportNameCode(Object(key).name ?? Object(key).value)}: ${quote(value.value)}`,
      )
      .join(', ')
    const values = declaration.specifiers.flatMap(({ local: { name: local } }) => {
      const { imported: name, isType } = scripts.imports.get(local)!
      // A name that starts with `vueSfc` is generated for a page.
      if (isType || !mentioned.has(local) || /^vueSfc/i.test(local)) return []
      const shown = mapped && { from: mapped.from, name: mapped.names.get(local)! }
      const alias = reads.membersReadOf(local).length > 0 ? reads.prefix + local : undefined
      return [{ from, name, local, shown, alias, attributes, code: valueAsRead(scripts, reads, local) }]
    })
    const isGenerated = declaration.specifiers.some(({ local }) => /^vueSfc/i.test(local.name))
    return values.length > 0 || isGenerated ? values : [{ from }, ...(mapped ? [{ from: mapped.from }] : [])]
  })
  const assets = assetsIn(descriptor?.template?.ast?.children ?? [])
  return [...named, ...loadingCalls(file, reads), ...assets, ...suppliedNamesOf(file, reads)].filter(
    ({ from }) => !isLeftOut(from),
  )
}

/** Each `import('./Lazy.vue')` and `require('./logo.png')` that is in every build, and that the builder is sure to resolve. */
function loadingCalls({ source, descriptor, scripts }: ParsedFile, reads: LiveReads): TableImport[] {
  if (!/\b(import|require)\s*\(/.test(source.text)) return []
  const calls = new Map<string, { from: string; callee: string; members: MemberRead[] }>()
  function search(root: Node, unit?: Unit): void {
    for (const way of pathsTo(root, ({ type }) => type === 'CallExpression')) {
      const [node, ancestors] = [way.at(-1) as CallExpression, way.slice(0, -1)]
      const callee = node.callee.type === 'Import' ? 'import' : Object(node.callee).name
      const [path, second] = node.arguments
      if (path?.type !== 'StringLiteral' || second || !['import', 'require'].includes(callee)) continue
      if (path.leadingComments?.some(({ value }) => /ignore/i.test(value))) continue
      // webpack lets a module be missing inside `try`.
      if (ancestors.some(({ type }) => type === 'TryStatement')) continue
      if (unit && !reads.isAlwaysBuilt(unit, node, ancestors)) continue
      const key = `${callee} ${path.value}`
      if (!calls.has(key)) calls.set(key, { from: path.value, callee, members: [] })
      calls.get(key)!.members.push(...(callee === 'import' ? membersLoaded : membersRead)(node, ancestors))
    }
  }
  for (const unit of scripts.units) search(unit.node, unit)
  for (const { exp } of elementsIn(descriptor?.template?.ast?.children ?? []).flatMap(directivesOf))
    if (exp?.ast) search(exp.ast)
  return [...calls.values()].map(({ from, callee, members }) => ({
    from,
    name: LOADED_BY_CALL,
    code:
      callee === 'import'
        ? importCall(from, members)
        : `() => (${partOf(`require(${quote(from)})`, members, 'module')})`,
  }))
}

/** Every bundler knows that `const { a } = await import('./b')` takes only `a`. */
function importCall(from: string, members: MemberRead[]): string {
  const call = `import(${quote(from)})`
  if (members.some(({ keys }) => keys.length === 0)) return `() => ${call}`
  const names = [...new Set(members.map(({ keys }) => keys[0]!))]
  const pattern = `{ ${names.map((name, index) => `${exportNameCode(name)}: vueSfcExport${index}`).join(', ')} }`
  return `async () => { const ${pattern} = await ${call}; return ${pattern} }`
}

/** The files that Vue's compiler imports for a template, as for `<img src="./logo.png">`. */
function assetsIn(markup: readonly TemplateChildNode[]): TableImport[] {
  const addressesIn = (name: string, value = '') =>
    name === 'srcset' ? value.split(',').map((it) => it.trim().split(/\s/)[0]!) : [value]
  return elementsIn(markup)
    .flatMap(({ tag, props }) => {
      const names = assetAttributesOf(projectVueOptions(), tag)
      return props.flatMap((it) =>
        it.type === ATTRIBUTE && names.includes(it.name) ? addressesIn(it.name, it.value?.content) : [],
      )
    })
    .filter(isRelativeAddress)
    .map((address) => ({ from: address.replace(/^~\/?|#.*/g, ''), name: 'default', isAsset: true }))
}

/** The code of a table's entries, for the module that has these imports itself. It leaves assets out. */
export const entriesInPlace = (imports: TableImport[]): string =>
  `[${imports.flatMap((it) => (it.isAsset ? [] : entriesOf(it))).join(', ')}]`

/**
 * The same for another module in that folder, which must import each value again.
 *
 *     import vueSfc_Badge from "./Badge.vue"   and   [["./Badge.vue", "default", "Badge", vueSfc_Badge]]
 */
export function entriesByImport(given: TableImport[]): { statements: string[]; entries: string } {
  const imports = given.map((it, index) =>
    it.isAsset ? { ...it, alias: `vueSfcAsset${index}`, code: `vueSfcAsset${index}` } : it,
  )
  const statements = imports.flatMap(({ from, name = '', alias, attributes }) =>
    alias
      ? importCode([{ imported: name, local: alias }], from) + (attributes ? ` with { ${attributes} }` : '')
      : [],
  )
  return { statements, entries: `[${imports.flatMap(entriesOf).join(', ')}]` }
}

export function emitImportTable({ path, text }: SourceText, entries: string): string {
  const vue = editVueOptions(text)
  return `() => ({ path: ${quote(path)}, entries: ${entries}${vue ? `, vue: ${JSON.stringify(vue)}` : ''} })`
}

function entriesOf({ from, name, local = '', shown, code }: TableImport): string[] {
  if (!name) return [`[${quote(from)}]`]
  return [...(shown ? [shown] : []), { from, name }].map(
    (it) => `[${[it.from, it.name, local].map(quote).join(', ')}, ${code}]`,
  )
}

const quote = (text: string) => JSON.stringify(text)
