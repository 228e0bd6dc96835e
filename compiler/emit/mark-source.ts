import type { ExportDefaultDeclaration, Node } from '@babel/types'
import { parseModule } from '../js/parse-script'
import { namesDeclaredBy, namingEdit } from '../js/top-level'
import { parseSfc } from '../sfc/parse-sfc'
import { BLOCK_NAME, readSourceRequest } from '../sfc/source-request'
import { insertion } from '../text/edits'
import type { SourceText } from '../text/source-text'
import { TextBuilder } from '../text/text-builder'
import { versionOf } from '../text/version'

/**
 * Rewrites an SFC's block so that Vue hands it to us: Vue drops an empty block, and would load `src` as a module.
 * `isIncluded` adds a block where there is none. An SFC with a syntax error is left for Vue to report.
 *
 *     <include-source src="./A.vue"/>  →  <include-source>qvTGHdzF</include-source>
 */
export function markSfc(source: SourceText, isIncluded: boolean): SourceText | undefined {
  const { descriptor, error } = parseSfc(source)
  const request = error ? undefined : readSourceRequest(source, descriptor)
  if (error || !(request || isIncluded)) return
  // The body changes with every edit. Otherwise Vite's Vue plugin would swap only the render function, and keep the old source.
  const block = `<${BLOCK_NAME}>${versionOf(source.text)}</${BLOCK_NAME}>`
  const whole = { start: 0, end: source.text.length }
  const out = new TextBuilder(source).copy(whole, request ? [{ ...request.at, text: block }] : [])
  return (request ? out : out.write(`\n${block}\n`)).build()
}

/**
 * Makes a JSX module call `attach`, the code of a function, with each component that it exports. No line moves.
 *
 *     export const Card = …  →  export const Card = …;[Card].forEach(attach)
 */
export function markJsxModule(source: SourceText, attach: string): SourceText {
  const whole = { start: 0, end: source.text.length }
  const { body } = parseModule(source, whole, source.path.endsWith('.tsx') ? 'tsx' : 'jsx')
  const names = body.flatMap(exportedComponents)
  const out = new TextBuilder(source)
  const unnamed = body.find(
    (it): it is ExportDefaultDeclaration =>
      it.type === 'ExportDefaultDeclaration' && !exportedComponents(it)[0],
  )
  if (unnamed) {
    out.copy(whole, [
      namingEdit(unnamed, 'vueSfcDefault'),
      insertion(unnamed.end!, ';export default vueSfcDefault;'),
    ])
    names.push('vueSfcDefault')
  } else out.copy(whole)
  return out.write(`\n;[${names.join(', ')}].forEach(${attach})\n`).build()
}

/** The components that a statement exports: the default export, and named exports in PascalCase. */
function exportedComponents(statement: Node): string[] {
  if (statement.type === 'ExportDefaultDeclaration') return namesDeclaredBy(statement.declaration)
  if (statement.type !== 'ExportNamedDeclaration' || statement.source || statement.exportKind === 'type')
    return []
  const declared = statement.declaration?.type === 'TSEnumDeclaration' ? [] : namesDeclaredBy(statement)
  const listedAsDefault = statement.specifiers.flatMap((it) =>
    it.type === 'ExportSpecifier' && it.exported.type === 'Identifier' && it.exported.name === 'default'
      ? [it.local.name]
      : [],
  )
  return [...declared.filter((name) => /^\p{Lu}\p{Ll}/u.test(name)), ...listedAsDefault]
}
