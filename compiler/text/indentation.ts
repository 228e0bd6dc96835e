/** Where the white space that ends at `offset` starts. */
export const startOfGap = (text: string, offset: number) => text.slice(0, offset).trimEnd().length

/** Whether only indentation stands before `offset` on its line. */
export const startsLine = (text: string, offset: number) =>
  /[\r\n]/.test(text.slice(startOfGap(text, offset), offset))

/** The indentation of the line that `offset` is on, up to that offset. */
export function indentAt(text: string, offset: number): string {
  let lineStart = offset
  while (lineStart > 0 && text[lineStart - 1] !== '\n' && text[lineStart - 1] !== '\r') lineStart--
  return /^[ \t]*/.exec(text.slice(lineStart, offset))![0]
}
