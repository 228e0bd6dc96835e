import type { Code, Span } from '../../contract/usage-plan'
import { shownText, type SourceRequest } from '../sfc/source-request'
import { lastAtOrBefore, type Range, type SourceText } from '../text/source-text'

/** Replaces a range. An empty range inserts. */
export interface CodeEdit extends Range {
  code: Code
}

/** How the lines of some code move when it leaves its place in the file. */
export interface Layout {
  strip: number
  add: string
  /** Ranges whose white space has a meaning. */
  verbatim: Range[]
}

/** Makes code that points into the text which the runtime has anyway: the file as the panel shows it. */
export class Spans {
  /** Given where the panel shows another text than the source, so that the plan must carry it. */
  readonly carried?: string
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

  /** A range, with those of `edits` that lie inside it. */
  code({ start, end }: Range, edits: readonly CodeEdit[] = [], layout?: Layout): Code {
    const inside = edits.filter((edit) => edit.start >= start && edit.end <= end)
    const code: Code = []
    let next = start
    for (const edit of inside.sort((a, b) => a.start - b.start)) {
      if (edit.start < next) continue
      code.push(...this.spans(next, edit.start, layout), ...edit.code)
      next = edit.end
    }
    return [...code, ...this.spans(next, end, layout)]
  }

  private spans(start: number, end: number, layout?: Layout): Span[] {
    if (start >= end) return []
    const whole: Span = [this.offset(start), this.offset(start) + end - start]
    if (!layout || !this.source.text.slice(start, end).includes('\n')) return [whole]
    const fixed = layout.verbatim.find((it) => it.start < end && it.end > start)
    if (!fixed) return [[whole[0], whole[1], layout.strip, layout.add]]
    return [
      ...this.spans(start, fixed.start, layout),
      ...this.spans(Math.max(start, fixed.start), Math.min(end, fixed.end)),
      ...this.spans(fixed.end, end, layout),
    ]
  }
}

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
