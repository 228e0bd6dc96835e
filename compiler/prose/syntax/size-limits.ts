// Markdown's parser takes time by the square of a block's marks, and of its depth. No page that a person would read
// comes near these limits, and past them a build would seem to hang.
import type { Construct, Extension } from 'micromark-util-types'
import { MAX_BLOCK_MARKS, MAX_PROSE_DEPTH } from '../../limits'
import type { SourceText } from '../../source-text'

const TOO_DEEP = RegExp(`^(?:[ \\t]{0,4}(?:>|[-+*][ \\t]|\\d{1,9}[.)][ \\t])){${MAX_PROSE_DEPTH + 1}}`, 'm')
const MARK = /[\n*_~`[\]<{|&\\@:]/g

export function checkDepth(source: SourceText): void {
  const at = source.text.search(TOO_DEEP)
  if (at < 0) return
  const problem = `Lists and quotes nest deeper than the limit of ${MAX_PROSE_DEPTH} here.`
  throw source.error('LIMIT_EXCEEDED', at, problem, 'Flatten them.')
}

export const isWithinBlockLimit = (block: string) => (block.match(MARK)?.length ?? 0) <= MAX_BLOCK_MARKS

/** Counts the marks in each run of lines that the parser takes for prose. It sees no line of a fence or of a story. */
export function blockLimit(source: SourceText): Extension {
  const { text, lineStarts } = source
  let block = { start: 0, lastLine: -1, marks: 0 }
  const counter: Construct = {
    tokenize(_effects, _ok, nok) {
      const { line, offset } = this.now()
      if (line <= block.lastLine) return nok
      if (line > block.lastLine + 1) block = { start: offset, lastLine: line, marks: 0 }
      block.lastLine = line
      block.marks += text.slice(offset, lineStarts[line]).match(MARK)?.length ?? 0
      if (block.marks <= MAX_BLOCK_MARKS) return nok
      const problem = `This paragraph, list or table has more lines and marks than the limit of ${MAX_BLOCK_MARKS}.`
      throw source.error('LIMIT_EXCEEDED', block.start, problem, 'Split it, or put it in a fence.')
    },
  }
  return { flow: { null: [counter] } }
}
