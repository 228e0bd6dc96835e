import { SCRIPT_END_TAG } from '../../contract/script-end-tag'
import { cutAtEdits, insertion, type Edit } from './edits'
import { lastAtOrBefore, SourceText, type Range } from './source-text'

/** The edits that do to a range of a source what `escapeScriptEnd` does to a string. */
export const scriptEndEscapes = (source: SourceText, range: Range): Edit[] =>
  Array.from(source.slice(range).matchAll(SCRIPT_END_TAG), ({ index }) =>
    insertion(range.start + index + 1, '\\'),
  )

interface Stretch {
  /** Where the stretch starts in the new text. */
  at: number
  /** Where it came from in the source. */
  from: number
  isCopy: boolean
}

/** Makes a text from parts of a source, in any order, and remembers where each came from. */
export class TextBuilder {
  private text = ''
  private readonly stretches: Stretch[] = [{ at: 0, from: 0, isCopy: false }]

  constructor(private readonly source: SourceText) {}

  /** Adds new text. Errors in it point at the source's offset `from`, or else where the last piece did. */
  write(text: string, from?: number): this {
    const last = this.stretches.at(-1)!
    from ??= last.from + (last.isCopy ? this.text.length - last.at : 0)
    return this.add(text, from, false)
  }

  /** Adds a range of the source, with the edits inside it applied. Line breaks that an edit removes are put back. */
  copy(range: Range, edits: readonly Edit[] = []): this {
    for (const { kept, edit } of cutAtEdits(range, edits)) {
      this.add(this.source.slice(kept), kept.start, true)
      if (!edit) break
      const lostLines = lineBreaks(this.source.slice(edit)) - lineBreaks(edit.text)
      this.write(edit.text + '\n'.repeat(Math.max(0, lostLines)), edit.start)
    }
    return this
  }

  build(): SourceText {
    const { source, stretches } = this
    const offsetOf = (offset: number) => {
      const { at, from, isCopy } = stretches[lastAtOrBefore(stretches, offset, (it) => it.at)]!
      return isCopy ? from + offset - at : from
    }
    return new SourceText(source.path, this.text, { source, offsetOf })
  }

  private add(text: string, from: number, isCopy: boolean): this {
    if (text) this.stretches.push({ at: this.text.length, from, isCopy })
    this.text += text
    return this
  }
}

const lineBreaks = (text: string) => text.split('\n').length - 1
