import type { Code, Span } from '../../contract/usage-plan'
import { shownText, type SourceRequest } from '../sfc/source-request'
import { lastAtOrBefore, type Range, type SourceText } from '../text/source-text'

/** Replaces a range. An empty range inserts. */
export interface CodeEdit extends Range {
  code: Code
}

/** How to re-indent copied code: each line loses `strip` characters of indentation and gains `add`. */
export interface Reindent {
  strip: number
  add: string
  /** Ranges to leave as they are, such as the content of a `<pre>`. */
  verbatim: Range[]
}

/** Turns ranges into spans of the file as the panel shows it. The runtime has that text, so the plan stays small. */
export class Spans {
  /** The source's text, if the panel shows a different file and the plan must therefore carry its own. */
  readonly carried?: string
  /** The `<include-source>` block, which the shown file lacks. Offsets after it move up by its length. */
  private readonly cut = { end: Infinity, length: 0 }

  constructor(
    private readonly source: SourceText,
    request?: SourceRequest,
    isShown = true,
  ) {
    if (!isShown) this.carried = source.text
    else if (request) {
      const length = source.text.trimEnd().length - shownText(source, request.at).trimEnd().length
      this.cut = { end: request.at.end, length }
    }
  }

  offset(at: number): number {
    return at < this.cut.end ? at : at - this.cut.length
  }

  /** The code for a range, with the edits inside it applied. Of two that overlap, the first wins. */
  code({ start, end }: Range, edits: readonly CodeEdit[] = [], reindent?: Reindent): Code {
    const inside = edits.filter((edit) => edit.start >= start && edit.end <= end)
    const code: Code = []
    let next = start
    for (const edit of inside.sort((a, b) => a.start - b.start)) {
      if (edit.start < next) continue
      code.push(...this.spans(next, edit.start, reindent), ...edit.code)
      next = edit.end
    }
    return [...code, ...this.spans(next, end, reindent)]
  }

  private spans(start: number, end: number, reindent?: Reindent): Span[] {
    if (start >= end) return []
    const whole: Span = [this.offset(start), this.offset(start) + end - start]
    if (!reindent || !this.source.text.slice(start, end).includes('\n')) return [whole]
    const fixed = reindent.verbatim.find((it) => it.start < end && it.end > start)
    if (!fixed) return [[whole[0], whole[1], reindent.strip, reindent.add]]
    return [
      ...this.spans(start, fixed.start, reindent),
      ...this.spans(Math.max(start, fixed.start), Math.min(end, fixed.end)),
      ...this.spans(fixed.end, end, reindent),
    ]
  }
}

export const reindented = (space: string, { strip, add }: Reindent) =>
  space.replace(RegExp(`\n(?!\n)[ \t]{0,${strip}}`, 'g'), `\n${add}`)

/** The white space at the start of the line that holds an offset. */
export function indentAt({ text, lineStarts }: SourceText, offset: number): string {
  const indent = /[ \t]*/y
  indent.lastIndex = lineStarts[lastAtOrBefore(lineStarts, offset, (start) => start)]!
  return indent.exec(text)![0]
}

export function trimmed({ text }: SourceText, { start, end }: Range): Range {
  while (start < end && isSpace(text[start])) start++
  while (start < end && isSpace(text[end - 1])) end--
  return { start, end }
}

const isSpace = (character = '') => ' \t\n\f\r'.includes(character)
