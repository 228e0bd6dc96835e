import type { Code, Span } from '../../contract/usage-plan'
import { shownText, type SourceRequest } from '../sfc/source-request'
import { cutAtEdits, type Edit } from '../text/edits'
import type { Range, SourceText } from '../text/source-text'

/** Replaces a range. An empty range inserts. */
export interface CodeEdit extends Range {
  code: Code
}

export const asCodeEdit = ({ text, ...range }: Edit): CodeEdit => ({ ...range, code: [text] })

/** How to re-indent copied code: each line loses `strip` characters of indentation and gains `add`. */
export interface Reindent {
  strip: number
  add: string
  /** Ranges to leave as they are, such as the content of a `<pre>`. */
  verbatim: Range[]
}

interface SpanOptions {
  /** The `<include-source>` block, which the shown file lacks. */
  request?: SourceRequest
  /** Edits that all copied code gets. */
  edits?: CodeEdit[]
  /** Set for a text that the runtime does not have, so that the plan must hold each piece itself. */
  writesOut?: boolean
}

/** Turns ranges into spans of the file as the panel shows it. The runtime has that text, so the plan stays small. */
export class Spans {
  /** Offsets after the `<include-source>` block move up by its length. */
  private readonly cut = { end: Infinity, length: 0 }

  constructor(
    private readonly source: SourceText,
    private readonly options: SpanOptions = {},
  ) {
    const { request } = options
    if (!request) return
    const length = source.text.trimEnd().length - shownText(source, request.at).trimEnd().length
    this.cut = { end: request.at.end, length }
  }

  withEdits(edits: CodeEdit[]): Spans {
    return new Spans(this.source, { ...this.options, edits: [...(this.options.edits ?? []), ...edits] })
  }

  offset(at: number): number {
    return at < this.cut.end ? at : at - this.cut.length
  }

  /** The code for a range, with the edits inside it applied. */
  code(range: Range, edits: readonly CodeEdit[] = [], reindent?: Reindent): Code {
    return cutAtEdits(range, [...edits, ...(this.options.edits ?? [])]).flatMap(({ kept, edit }) => [
      ...this.spans(kept.start, kept.end, reindent),
      ...(edit?.code ?? []),
    ])
  }

  private spans(start: number, end: number, reindent?: Reindent): Code {
    if (start >= end) return []
    const text = this.source.text.slice(start, end)
    const whole: Span = [this.offset(start), this.offset(start) + end - start]
    const { writesOut } = this.options
    if (!reindent || !text.includes('\n')) return [writesOut ? text : whole]
    const fixed = reindent.verbatim.find((it) => it.start < end && it.end > start)
    if (!fixed)
      return [writesOut ? reindented(text, reindent) : [whole[0], whole[1], reindent.strip, reindent.add]]
    return [
      ...this.spans(start, fixed.start, reindent),
      ...this.spans(Math.max(start, fixed.start), Math.min(end, fixed.end)),
      ...this.spans(fixed.end, end, reindent),
    ]
  }
}

export const reindented = (space: string, { strip, add }: Reindent) =>
  space.replace(RegExp(`\n(?!\n)[ \t]{0,${strip}}`, 'g'), `\n${add}`)

export function trimmed({ text }: SourceText, { start, end }: Range): Range {
  while (start < end && isSpace(text[start])) start++
  while (start < end && isSpace(text[end - 1])) end--
  return { start, end }
}

const isSpace = (character = '') => ' \t\n\f\r'.includes(character)
