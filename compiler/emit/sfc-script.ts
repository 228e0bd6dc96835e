import { FIELDS_EXPORT } from '../../contract/generated-names'
import { PACKAGE } from '../../contract/public-names'
import { rangeOfNode } from '../js/parse-script'
import type { Analysis } from '../model/analysis'
import type { TableImport } from '../model/model'
import type { LiveReads } from '../sfc/live-reads'
import { outerRange, rangeOf } from '../sfc/parse-sfc'
import { COMPONENT_TAG, elementsIn } from '../sfc/template'
import { bindingsForTag } from '../sfc/template-names'
import type { Edit } from '../text/edits'
import type { TextBuilder } from '../text/text-builder'
import { versionOf } from '../text/version'
import { entriesInPlace } from './import-table'
import { writeLevel } from './level-fields'
import { liftedEdits, scriptDataCode, writeLifted } from './lifted-script'
import { bindingsAsRead, UNCHECKED_LINE } from './value-as-read'

/** Takes out of the file what moves to the module script: the plain script, bare macros and lifted code. */
export function scriptEdits(analysis: Analysis): Edit[] {
  const { source, scripts } = analysis
  const plain = scripts.plain ? [{ ...outerRange(source, scripts.plain.block), text: '' }] : []
  return [...macroEdits(analysis), ...plain, ...liftedEdits(analysis)]
}

/** Removes a macro call that is a statement, and turns `const a = defineArgs({ … })` into `const a = ({ … })`. */
function macroEdits({ source, macros }: Analysis): Edit[] {
  return macros.flatMap(({ isBare, unit, call }) => {
    if (isBare) return [{ ...rangeOfNode(unit.statement), text: ';' }]
    const open = source.text.indexOf('(', (call.typeParameters ?? call.callee).end!)
    const comma = call.extra?.trailingComma as number | undefined
    const trailingComma = comma === undefined ? [] : [{ start: comma, end: comma + 1, text: '' }]
    return [{ start: call.start!, end: open, text: '' }, ...trailingComma]
  })
}

/** Writes the module script, which comes last so that no line of the file moves. */
export function writeModuleScript(
  out: TextBuilder,
  analysis: Analysis,
  reads: LiveReads,
  imports?: TableImport[],
): void {
  const { source, scripts, tree } = analysis
  const { plain, setup } = scripts
  const macros = macroEdits(analysis)
  const lang = (plain ?? setup)?.block.lang ?? /\.([jt]sx?)$/.exec(plain?.block.src ?? '')?.[1]
  out.write(`\n<script${lang ? ` lang="${lang}"` : ''}>`)

  if (plain?.block.src) {
    // TypeScript refuses the extension in an import.
    out.write(`\nexport { default } from ${JSON.stringify(plain.block.src.replace(/\.tsx?$/, ''))}`)
  } else {
    if (plain) out.copy(rangeOf(plain.block), macros)
    if (!setup?.block.content.trim() && !scripts.defaultExport) out.write('\n;export default {}')
  }
  writeLifted(out, analysis, reads, macros)

  out.write(`\n;export const ${FIELDS_EXPORT} = {\nlevels: [`)
  for (const level of tree.levels) writeLevel(out, analysis, level, macros)
  out.write(`\n],${UNCHECKED_LINE}bindings: ${bindingsAsRead(scripts, reads, boundNames(analysis))},`)
  const data = scriptDataCode(analysis, reads)
  if (data) out.write(`${UNCHECKED_LINE}data: ${data},`)
  if (imports) out.write(`${UNCHECKED_LINE}imports: () => ${entriesInPlace(imports)},`)
  // Any edit changes the script, so that the SFC and its CSF module always run again together.
  out.write(`\nversion: '${versionOf(source.original.text)}',\n}\n</script>\n`)
}

/** The names in `FileFields.bindings`. */
export const boundNames = (analysis: Analysis) => [
  ...new Set([...analysis.lifting.names, ...importedTags(analysis)]),
]

/** The imported components of the template. To print Usage, the runtime looks up which of their props are booleans. */
function importedTags({ descriptor, scripts }: Analysis): string[] {
  const elements = elementsIn(descriptor.template?.ast?.children ?? [])
  return elements
    .flatMap(({ tag, tagType }) =>
      tagType === COMPONENT_TAG && !tag.includes('.') ? bindingsForTag(tag) : [],
    )
    .filter((name) => scripts.imports.get(name)?.isType === false && !scripts.exportOf(name, PACKAGE))
}
