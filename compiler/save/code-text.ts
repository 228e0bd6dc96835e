import type { Range } from '../text/source-text'

/** Some JavaScript that is being rewritten. `copy` and `escape` both give text for the attribute that will hold it. */
export interface CodeText {
  /** As JavaScript reads it. Nodes and ranges have its offsets. */
  code: string
  /** The indentation of the line that it starts on. */
  margin: string
  /** A part of it as the author wrote that, with their entities and line ends. */
  copy(start: number, end: number): string
  escape(newCode: string): string
}

/** A copy of `whole` that has `text` in place of `part`. */
export const copyWith = ({ copy }: CodeText, whole: Range, part: Range, text: string) =>
  copy(whole.start, part.start) + text + copy(part.end, whole.end)
