// The time that Markdown's parser takes grows with the square of a paragraph's marks (`*`, `[` and so on), and of the
// depth of lists. No page that a person would read comes near these limits, and past them a build would seem to hang.
import type { Extension } from 'micromark-util-types'
import { MAX_BLOCK_MARKS, MAX_BLOCK_ROWS, MAX_PROSE_DEPTH } from '../../../contract/limits'
import type { SourceText } from '../../text/source-text'
import { observer } from './constructs'

const TOO_DEEP = RegExp(`^(?:[ \\t]{0,4}(?:>|[-+*][ \\t]|\\d{1,9}[.)][ \\t])){${MAX_PROSE_DEPTH + 1}}`, 'm')
const MARK = /[\n*_~`[\]<{|&\\@:]/g
const TABLE_RULE = /^(?=.*\|)(?=.*-)[-|:> \t]+\n$/

export function assertDepthWithinLimit(source: SourceText): void {
  const at = source.text.search(TOO_DEEP)
  if (at < 0) return
  const problem = `Lists and quotes nest deeper than the limit of ${MAX_PROSE_DEPTH} here.`
  throw source.error('LIMIT_EXCEEDED', at, problem, 'Flatten them.')
}

const marksIn = (text: string) => text.match(MARK)?.length ?? 0

export const isWithinBlockLimit = (block: string) => marksIn(block) <= MAX_BLOCK_MARKS

/**
 * Counts the marks in each paragraph, table row and list item, and the rows and items of each table and list.
 * The lines of a fence or of a story's markup do not count, since the parser does not try this construct there.
 */
export function blockLimit(source: SourceText): Extension {
  const { text, lineStarts } = source
  let block = { start: 0, lastLine: -1, marks: 0, rows: 0, isTable: false }
  const counter = observer((context) => {
    const { line, offset } = context.now()
    if (line <= block.lastLine) return
    const content = text.slice(offset, lineStarts[line])
    const isItem = /[-+*.)]/.test(text.slice(lineStarts[line - 1], offset))
    if (line > block.lastLine + 1) {
      // Blank lines can stand between the items of a list.
      const { start, rows } = isItem && block.rows > 0 ? block : { start: offset, rows: 0 }
      // The parser does not try this construct on a table's head, so we know a table by the rule above its first row.
      const isTable = line > 1 && TABLE_RULE.test(text.slice(lineStarts[line - 2], lineStarts[line - 1]))
      block = { start, lastLine: line, marks: 0, rows, isTable }
    }
    block.lastLine = line
    if (isItem || block.isTable) Object.assign(block, { marks: 0, rows: block.rows + 1 })
    block.marks += marksIn(content)
    if (block.marks <= MAX_BLOCK_MARKS && block.rows <= MAX_BLOCK_ROWS) return
    const problem =
      block.rows > MAX_BLOCK_ROWS
        ? `This list or table has more rows than the limit of ${MAX_BLOCK_ROWS}.`
        : `This paragraph has more lines and marks than the limit of ${MAX_BLOCK_MARKS}.`
    throw source.error('LIMIT_EXCEEDED', block.start, problem, 'Split it, or put it in a fence.')
  })
  return { flow: { null: [counter] } }
}
