// Prose that MDX 1 took and MDX 3 refuses. The parser's words name its own tokens, so we show how to write it.
import type { VueSfcError } from '../../../contract/error'
import type { SourceText } from '../../text/source-text'

/** The error for a known `reason` of the parser's, at an offset. */
export function rewriteError(source: SourceText, reason: string, at: number): VueSfcError | undefined {
  const { text } = source
  const lineStart = text.lastIndexOf('\n', at - 1) + 1
  const line = /.*/.exec(text.slice(lineStart))![0]

  if (reason.startsWith('Unexpected lazy line')) {
    const margin = marginOfItem(text.slice(0, lineStart))
    const problem =
      'This line is inside a tag or braces, but is not indented as far as the list item or quote around them.'
    const start = margin.includes('>') ? margin.trim() : `${margin.length} spaces or more`
    const fix = `Start each line of the tag with ${start}, as in\n${margin}${line.trim()}\nOr take the tag out of the list, with a blank line before it.`
    return source.error('SYNTAX_ERROR', at, problem, fix)
  }

  const name = /^Expected the closing tag `<\/([^`>]*)>` either after the end of `paragraph`/.exec(
    reason,
  )?.[1]
  if (name === undefined) return
  const endTag = `</${name}>`
  const [before = '', after = ''] = line.split(endTag).map((part) => part.trim())
  const problem = `This <${name}> starts on a line of its own, so ${endTag} needs one too.`
  const apart = [before, endTag, after].filter(Boolean).join('\n')
  const fix = `Write the whole tag on one line with its sentence, as in ${`<${name}>…${before}${endTag} ${after}`.trim()}\nOr break this line:\n${apart}`
  return source.error('SYNTAX_ERROR', { start: at, end: at + endTag.length }, problem, fix)
}

/** What the lines of the last list item or quote in a text start with: `  - Item` gives four spaces. */
function marginOfItem(text: string): string {
  const marks = text.match(/^(?:[ \t]*(?:> ?|(?:[-+*]|\d+[.)]) +))+/gm)?.at(-1) ?? ''
  return marks.replace(/[^>\t]/g, ' ')
}
