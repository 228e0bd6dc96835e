export interface Chunk {
  text: string
  firstLine: number
  lineCount: number
}

const MAX_LINES = 500
const MAX_CHARACTERS = 20_000

const isLeadSurrogate = (code: number) => code >= 0xd800 && code <= 0xdbff

/** Cuts a long text into chunks that are quick to lay out. Each line in `cutBefore` starts a chunk. */
export function textChunks(text: string, cutBefore: number[]): Chunk[] {
  const chunks: Chunk[] = []
  let start = 0
  let firstLine = 1
  let line = 1

  for (let end = 1; end <= text.length; end++) {
    const endsLine = text[end - 1] === '\n'
    if (endsLine) line++
    const size = end - start
    const isFull = endsLine
      ? size >= MAX_CHARACTERS || line - firstLine >= MAX_LINES || cutBefore.includes(line)
      : size >= 2 * MAX_CHARACTERS && !isLeadSurrogate(text.charCodeAt(end - 1))
    if (isFull || end === text.length) {
      // A very long line wraps, so count a line for each 200 characters.
      const lineCount = Math.max(line - firstLine, Math.ceil(size / 200))
      chunks.push({ text: text.slice(start, end), firstLine, lineCount })
      start = end
      firstLine = line
    }
  }
  return chunks
}
