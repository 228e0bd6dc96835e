// The time that Markdown's parser takes grows with the square of a paragraph's marks (`*`, `[` and so on), of the depth
// of lists, and of a page's list items. Past these limits a build would seem to hang, or run out of memory.
import type { Extension } from 'micromark-util-types'
import type { VueSfcError } from '../../../../contract/error'
import {
  MAX_BLOCK_MARKS,
  MAX_PAGE_ITEMS,
  MAX_PAGE_MARKS,
  MAX_PROSE_DEPTH,
  MAX_STORIES,
  MAX_TABLE_ROWS,
  SLOW_PAGE_ITEMS,
} from '../../../../contract/limits'
import { tooManyStories } from '../../../model/story-limit'
import type { SourceText } from '../../../text/source-text'
import { observer } from './constructs'
import { STORY_FENCE } from './markdown'
import { matchAt } from './raw-text'

/** What opens a quote or a list item. */
const ITEM = /[ \t]*(?:>|[-+*][ \t]|\d{1,9}[.)][ \t])/y
/** A whole fence, a heading's underline, the start of a line that may have items, or a story's tag. */
const LINE =
  /^(?:[ \t]*(`{3,}|~{3,})[^`\n]*$[^]*?(?:^[ \t]*\1|(?![^]))|(=+|-+)$|(?=[ \t]*[-+*>\d]))|(<Story\s+(?:name|title|story)=)/gm
const MARK = /[\n*_~`[\]<{|&\\@:]/g
const TABLE_RULE = /^(?=.*\|)(?=.*-)[-|:> \t]+\n$/
const SPLIT_PAGE = 'Split it into several pages.'

/**
 * At each item, quote and underlined heading the parser goes over all that it has read, so we count them before it starts.
 * Throws for a page with too many of those or of stories, and returns the warning for one that is only slow.
 */
export function checkPageSize(source: SourceText): VueSfcError[] {
  let [count, first, stories] = [0, 0, 0]
  function tooMany(than: string): VueSfcError {
    const problem = `From here on, this page has more list items, quoted lines and underlined headings than ${than}.`
    return source.error('LIMIT_EXCEEDED', first, problem, SPLIT_PAGE)
  }
  for (const { index, 0: text, 1: fence, 2: underline, 3: tag } of source.text.matchAll(LINE)) {
    const isStory = tag || (fence && matchAt(STORY_FENCE, text.trimStart(), 0))
    if (isStory && ++stories > MAX_STORIES) throw tooManyStories(source, index)
    if (fence || tag) continue
    let depth = 0
    for (let at = index; matchAt(ITEM, source.text, at); at = ITEM.lastIndex) depth++
    if (depth > MAX_PROSE_DEPTH) {
      const problem = `Lists and quotes nest deeper than the limit of ${MAX_PROSE_DEPTH} here.`
      throw source.error('LIMIT_EXCEEDED', index, problem, 'Flatten them.')
    }
    if (count === 0) first = index
    count += underline ? 1 : depth
    if (count > MAX_PAGE_ITEMS) throw tooMany(`the limit of ${MAX_PAGE_ITEMS}`)
  }
  return count > SLOW_PAGE_ITEMS ? [tooMany(`${SLOW_PAGE_ITEMS}, which makes it slow to build`)] : []
}

const marksIn = (text: string) => text.match(MARK)?.length ?? 0

export const isWithinBlockLimit = (block: string) => marksIn(block) <= MAX_BLOCK_MARKS

/**
 * Counts the marks in each paragraph, table row and list item, and the rows of each table.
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
      // The parser does not try this construct on a table's head, so we know a table by the rule above its first row.
      const isTable = line > 1 && TABLE_RULE.test(text.slice(lineStarts[line - 2], lineStarts[line - 1]))
      block = { start: offset, lastLine: line, marks: 0, rows: 0, isTable }
    }
    block.lastLine = line
    if (isItem || block.isTable) block.marks = 0
    if (block.isTable) block.rows++
    block.marks += marksIn(content)
    if (block.marks <= MAX_BLOCK_MARKS && block.rows <= MAX_TABLE_ROWS) return
    const problem =
      block.rows > MAX_TABLE_ROWS
        ? `This table has more rows than the limit of ${MAX_TABLE_ROWS}.`
        : `This paragraph has more lines and marks than the limit of ${MAX_BLOCK_MARKS}.`
    throw source.error('LIMIT_EXCEEDED', block.start, problem, 'Split it, or put it in a fence.')
  })
  return { flow: { null: [counter] } }
}

/** Counts the marks of a whole page. The parser tries this construct on each line outside a fence or a story's markup. */
export function pageLimit(source: SourceText): Extension {
  let [lastLine, marks] = [0, 0]
  const counter = observer((context) => {
    const { line, offset } = context.now()
    if (line <= lastLine) return
    lastLine = line
    // `blockLimit` refuses a single line that is too long, with a better fix.
    marks += Math.min(marksIn(source.text.slice(offset, source.lineStarts[line])), MAX_BLOCK_MARKS)
    if (marks <= MAX_PAGE_MARKS) return
    const problem = `Up to here, this page has more lines and marks than the limit of ${MAX_PAGE_MARKS}.`
    throw source.error('LIMIT_EXCEEDED', offset, problem, SPLIT_PAGE)
  })
  return { document: { null: [counter] } }
}
