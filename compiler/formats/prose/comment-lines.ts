import { SourceText } from '../../text/source-text'

/** Markdown's idiom for a comment, a link definition that leads nowhere, right above an import or an export. */
const ABOVE_CODE = /^(?:\[[^\]\n]+\]: *(?:#|<>)(?: .*)?\n)+(?=import |export )/gm

/**
 * Blanks `[//]: # (note)` above an import, since MDX 3 would read the import as a paragraph that goes on from the note.
 * We stop at the first fence, where the same lines may be an example. Any later import gets a warning.
 */
export function withoutCommentsAboveCode(page: SourceText): SourceText {
  const end = page.text.search(/```|~~~|$/)
  const head = page.text.slice(0, end).replace(ABOVE_CODE, (lines) => lines.replace(/./g, ' '))
  if (page.text.startsWith(head)) return page
  return new SourceText(page.path, head + page.text.slice(end), { source: page, offsetOf: (it) => it })
}
