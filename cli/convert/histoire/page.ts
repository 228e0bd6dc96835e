import { parse, stringify } from 'yaml'
import { placeOf } from '../../../compiler/formats/prose/tree'
import type { SourceText } from '../../../compiler/text/source-text'
import { leave, type Conversion } from '../conversion'
import { parseMarkdown } from '../markdown'
import { titleInGroup } from '.'
import { uncarriedNote } from './variants'

/** Converts a `.story.md` file that has no story beside it to a `.stories.md` page. */
export function convertHistoirePage(source: SourceText, groups?: Map<string, string>): Conversion {
  const [first] = parseMarkdown(source.text).children
  const hasFields = first?.type === 'yaml'
  let fields: Record<string, string | undefined>
  try {
    fields = (hasFields && parse(first.value)) || {}
  } catch {
    leave(source, 0, 'Its front matter is not YAML.', 'Correct it.')
  }
  const { title = source.baseName.replace(/\.story\.md$/, ''), group, id, ...others } = fields
  const prose = source.text.slice(hasFields ? placeOf(first).end : 0).replace(/^\n+/, '')
  return {
    text: `---\n${stringify({ title: titleInGroup(title, group, groups), id })}---\n\n${prose}`,
    notes: Object.keys(others).map((name) => uncarriedNote(source, 0, name)),
  }
}
