import type { Range } from '../text/source-text'

/** Replaces a range with text. An empty range inserts it. */
export interface Edit extends Range {
  text: string
}

export const insertion = (at: number, text: string): Edit => ({ start: at, end: at, text })

export const replacement = ({ start, end }: Range, text = ''): Edit => ({ start, end, text })

/** Edits that start at one offset keep their order. Two removals may both claim the white space between them. */
export function applyEdits(text: string, edits: Edit[]): string {
  let [result, copied] = ['', 0]
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(copied, Math.max(copied, edit.start)) + edit.text
    copied = Math.max(copied, edit.end)
  }
  return result + text.slice(copied)
}

/** Where the white space that ends at `offset` starts. */
export const startOfGap = (text: string, offset: number) => text.slice(0, offset).trimEnd().length

/** Whether only indentation stands before `offset` on its line. */
export const startsLine = (text: string, offset: number) =>
  /[\r\n]/.test(text.slice(startOfGap(text, offset), offset))

/** The indentation of the line that `offset` is on. */
export function indentAt(text: string, offset: number): string {
  const lineStart = Math.max(text.lastIndexOf('\n', offset - 1), text.lastIndexOf('\r', offset - 1)) + 1
  return /^[ \t]*/.exec(text.slice(lineStart, offset))![0]
}
