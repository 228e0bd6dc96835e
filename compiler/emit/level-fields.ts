import type { SimpleExpressionNode } from '@vue/compiler-core'
import { VALUE_FIELD } from '../../contract/generated-names'
import { escapeScriptEnd } from '../../contract/script-end-tag'
import { templateExpression, type Expression } from '../sfc/template'
import type { Analysis } from '../model/analysis'
import { NAMING_FIELDS } from '../model/fields'
import type { Level } from '../model/story-tree'
import { edited, type Edit } from '../text/edits'
import { scriptEndEscapes, type TextBuilder } from '../text/text-builder'
import { linkEdits } from './setup-link'

/** Writes one entry of `FileFields.levels`. `<Story :args="{ a }" :meta="more">` becomes `[(more), { args: ({ a }) }],`. */
export function writeLevel(out: TextBuilder, analysis: Analysis, level: Level, edits: Edit[]): void {
  const { source } = analysis

  /** The offsets of `insertions` are those of the expression's nodes. */
  function writeExpression({ range, decoded, node, rangeOf }: Expression, insertions: Edit[] = []): void {
    out.write('(', range.start)
    if (decoded === undefined) {
      const placed = insertions.map(({ start, text }) => ({
        ...rangeOf({ ...node, start, end: start }),
        text,
      }))
      out.copy(range, [...edits, ...placed, ...scriptEndEscapes(source, range)])
    } else {
      // Vue parses an expression with one character before it.
      const code = edited(` ${decoded}`, insertions).slice(1)
      out.write(escapeScriptEnd(code), range.start)
    }
    out.write('\n)')
  }

  const loop = level.loop?.forParseResult
  out.write('\n[')
  if (loop) {
    const [item = 'vueSfcItem', key = 'vueSfcKey', index = 'vueSfcIndex'] = [
      loop.value,
      loop.key,
      loop.index,
    ].map((alias) => (alias as SimpleExpressionNode | undefined)?.content)
    writeExpression(templateExpression(source, loop.source))
    out.write(`, (${item}, ${key}, ${index}) => [`)
  }
  for (const field of level.fields) {
    const name = field.isStoryValue ? VALUE_FIELD : field.name
    if (NAMING_FIELDS.includes(name ?? '') || name === 'tags') continue
    out.write(name ? `{ ${name}: ` : '')
    writeExpression(field.value, linkEdits(analysis, level, field))
    out.write(name ? ' }, ' : ', ')
  }
  out.write(loop ? ']],' : '],')
}
