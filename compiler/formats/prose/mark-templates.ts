import type { CompileOptions } from '../../../contract/compile-options'
import { markingEdits } from '../../emit/mark-csf'
import { SourceText } from '../../text/source-text'
import { TextBuilder } from '../../text/text-builder'
import { readCsfModule } from '../csf/module'

/**
 * Makes the component objects in the script of a page's SFC carry their plans, so that a story which is
 * `Template.bind({})` has Usage. The script's start tag is at `offset`.
 */
export function withMarkedTemplates(
  sfc: SourceText,
  offset: number,
  lang: string,
  options: CompileOptions,
): SourceText {
  const start = sfc.text.indexOf('>', sfc.text.indexOf('<script', offset)) + 1
  const script = sfc.text.slice(start, sfc.text.indexOf('</script>', start))
  if (!/\btemplate\b/.test(script)) return sfc
  const settings = { ...options, kind: 'page' as const }
  let edits
  try {
    edits = markingEdits(readCsfModule(new SourceText(sfc.path, script), lang), settings)
  } catch (error) {
    // The analysis parses the script again, and reports a mistake at its line of the page.
    if (Object(error).code !== 'SYNTAX_ERROR') throw error
  }
  if (!edits) return sfc
  const inSfc = edits.map((it) => ({ ...it, start: start + it.start, end: start + it.end }))
  return new TextBuilder(sfc).copy({ start: 0, end: sfc.text.length }, inSfc).build()
}
