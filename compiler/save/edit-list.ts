// Writes an array or an object literal anew, with other rows or in another order. A row takes its comments along.
import { indentAt } from '../text/indentation'
import type { Range } from '../text/source-text'
import type { CodeText } from './code-text'

/** One row of the new list. */
export interface NewRow {
  /** The index of the old item whose comments it has. */
  from?: number
  /** What stands in place of that item, or the new item. */
  text: string
}

/** An old item with the text around it, each part as it is written. */
interface Row {
  /** The white space before the row. */
  gap: string
  /** Comments above the row that a blank line sets off, with that line. */
  heading: string
  /** Comments right before the item, with the white space after them. */
  lead: string
  /** Parentheses around the item. Comments before its comma count as a part of `close`. */
  open: string
  close: string
  /** Comments after the row on its line, with the white space before them. */
  tail: string
  hasComma: boolean
}

const LINE_COMMENT = String.raw`//[^\r\n]*(?![^\r\n])`
const BLOCK_COMMENT = String.raw`/\*(?:(?!\*/)[^])*\*/`
const COMMENT = `(?:${LINE_COMMENT}|${BLOCK_COMMENT})`
const GAP = RegExp(String.raw`(?:\s|${COMMENT})*`, 'y')
const CLOSING_PARENTHESES = RegExp(`(?:${GAP.source}\\))*`, 'y')
const COMMENTS_THAT_END_LINE = RegExp(String.raw`(?:[ \t]*${COMMENT})*(?=[ \t]*[\r\n\]}])`, 'y')
const UP_TO_BLANK_LINE = RegExp(String.raw`(?:${COMMENT}\s*)+(?<=\n[ \t]*\r?\n[ \t]*)(?=\S)`, 'y')

const hasBreak = (text: string) => /[\r\n]/.test(text)
const endsInLineComment = (text: string) =>
  [...text.matchAll(RegExp(COMMENT, 'g'))].some(([it]) => it.startsWith('//') && text.endsWith(it))

/** The indentation of the line that `offset` is on. */
export const marginAt = ({ code, margin }: CodeText, offset: number) =>
  hasBreak(code.slice(0, offset)) ? indentAt(code, offset) : margin

/**
 * The list keeps its way with lines and with a last comma. An old item that no new row names goes with the comments
 * that stand by it, unless `keepsComments` is set.
 */
export function editList(
  text: CodeText,
  list: Range,
  items: Range[],
  newRows: NewRow[],
  keepsComments: boolean,
): string {
  const { opening, rows, closing } = readRows(text, list, items)
  const lastItem = items.at(-1)
  const newLine = text.escape('\n') + marginAt(text, lastItem?.start ?? list.start)
  const [first, last] = [rows[0], rows.at(-1)]
  const usualGap = !last || hasBreak(last.gap) ? newLine : rows.length > 1 ? last.gap : ' '

  // The comments that outlive their row stand above the next row that stays.
  const kept = new Set(newRows.map(({ from }) => from))
  let orphans = ''
  for (const [index, row] of rows.entries()) {
    if (kept.has(index)) {
      row.heading = orphans + row.heading
      orphans = ''
      continue
    }
    const own = keepsComments ? [row.lead, row.open ? '' : row.close, row.tail].map((it) => it.trim()) : []
    orphans += row.heading
    for (const comment of own.filter(Boolean))
      orphans += comment + (endsInLineComment(comment) ? newLine : usualGap)
  }

  let result = opening
  let lastComment = opening
  const append = (gap: string, next: string) => {
    result += (endsInLineComment(lastComment) && !hasBreak(gap) ? newLine : gap) + next
  }
  for (const [at, { from, text: item }] of newRows.entries()) {
    const row = from === undefined ? undefined : rows[from]!
    const { heading = '', lead = '', open = '', close = '', tail = '' } = row ?? {}
    const gap = at === 0 ? (first?.gap ?? newLine) : row && row !== first ? row.gap : usualGap
    const comma = at < newRows.length - 1 || last?.hasComma ? ',' : ''
    // On the line of the row before, this row's comment would read as that row's.
    const needsOwnLine = at > 0 && hasBreak(heading + lead) && !hasBreak(gap)
    append(needsOwnLine ? newLine : gap, heading + lead + open + item + close + comma + tail)
    lastComment = tail
  }
  if (orphans) append(usualGap, (lastComment = orphans.trimEnd()))
  const [endGap] = /^\s*/.exec(closing)!
  append(endGap, closing.slice(endGap.length))
  return result
}

function readRows({ code, copy }: CodeText, list: Range, items: Range[]) {
  let at = list.start + 1
  const endOf = (pattern: RegExp) => {
    pattern.lastIndex = at
    return at + (pattern.exec(code)?.[0].length ?? 0)
  }
  const readTo = (end: number) => copy(at, (at = end))

  const opening = code[list.start] + readTo(endOf(COMMENTS_THAT_END_LINE))
  const rows = items.map((item): Row => {
    const gap = readTo(endOf(/\s*/y))
    const heading = readTo(endOf(UP_TO_BLANK_LINE))
    const lead = readTo(endOf(GAP))
    const open = readTo(item.start)
    at = item.end
    const parentheses = open && readTo(endOf(CLOSING_PARENTHESES))
    const hasComma = code[endOf(GAP)] === ','
    const close = parentheses + (hasComma ? readTo(endOf(GAP)) : '')
    if (hasComma) at++
    return { gap, heading, lead, open, close, hasComma, tail: readTo(endOf(COMMENTS_THAT_END_LINE)) }
  })
  return { opening, rows, closing: readTo(list.end) }
}
