import type { VariableDeclarator } from '@babel/types'
import { FIELD_CONSTANT } from '../../../contract/generated-names'
import { escapeScriptEnd } from '../../../contract/script-end-tag'
import { fenceSuffix } from '../../emit/virtual-files'
import { rangeOfNode } from '../../js/parse-script'
import type { Scripts } from '../../js/scripts'
import { semicolonGuard } from '../../js/statement-text'
import { dottedName } from '../../model/facts'
import { objectsFirst, type Field } from '../../model/fields'
import { scriptExpression } from '../../sfc/template'
import { scriptEndEscapes, type TextBuilder } from '../../text/text-builder'
import type { ProseField, ProseStory } from './model'
import type { PageModule } from './module'

/** The name of the constant that holds each field's value. */
export type FieldConstants = Map<ProseField, string>

/** The name under which the script imports the SFC of a fence. */
export const fenceName = (index: number) => `VueSfcFence${index}`

/**
 * Writes the scripts of a page's SFC: the page's module code, then a constant for each field.
 * `args={{ size: 2 }}` becomes `const vueSfcField0 = ({ size: 2 })`.
 */
export function writeScripts(
  out: TextBuilder,
  module: PageModule,
  fenced: ProseStory[],
  fields: ProseField[],
): FieldConstants {
  const { source } = module
  const lang = module.isTypeScript ? ' lang="ts"' : ''
  out.write(`<script${lang}>\n`)
  for (const [name, { at }] of module.implied)
    out.write(`${escapeScriptEnd(module.impliedImport(name)!)}\n`, at.start)
  for (const chunk of module.chunks) {
    const guard = chunk.statements[0] ? semicolonGuard(source.text, chunk.statements[0]) : []
    out.copy(chunk, [...guard, ...chunk.edits, ...scriptEndEscapes(source, chunk)]).write('\n')
  }
  fenced.forEach(({ place }, index) => {
    const specifier = JSON.stringify(`./${source.baseName}${fenceSuffix(index)}`)
    out.write(`import ${fenceName(index)} from ${specifier}\n`, place.start)
  })

  const constants: FieldConstants = new Map(fields.map((field, index) => [field, FIELD_CONSTANT + index]))
  for (const [{ code, at }, name] of constants) {
    out.write(`const ${name} = (`, at.start)
    for (const part of code) {
      if (typeof part === 'string') out.write(escapeScriptEnd(part), at.start)
      else out.copy(part, scriptEndEscapes(source, part))
    }
    out.write('\n)\n', at.start)
  }
  // A template sees the names of a plain script only if the SFC also has a <script setup>.
  out.write(`</script>\n<script setup${lang}>\n;\n</script>\n`)
  return constants
}

/** Turns fields of the page into fields of the SFC, whose values are the constants that `writeScripts` wrote. */
export function fieldsInScript(scripts: Scripts, constants: FieldConstants, fields: ProseField[]): Field[] {
  return objectsFirst(
    fields.map((field) => {
      const { id, init } = scripts.declarations.get(constants.get(field)!)!.node as VariableDeclarator
      // Args are wired to the tag that is named like the component, so the analysis needs the component's own name.
      const value = scriptExpression(field.name === 'component' && dottedName(init!) ? init! : id)
      // The constant's name maps to the start of the field. An error underlines as much as the page's field is long.
      const { start } = rangeOfNode(id)
      const at = { start, end: start + field.at.end - field.at.start }
      return { name: field.name, isStoryValue: field.isStoryValue, value, at }
    }),
  )
}
