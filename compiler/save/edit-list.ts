import type { Range } from '../text/source-text'
import { insertion, replacement, startOfGap, startsLine, type Edit } from './edits'

/** An array or an object in some code. */
export interface List extends Range {
  items: Range[]
  /** The indentation of the line that the last item starts on. */
  margin: string
}

const GAP = /(?:\s|\/\/[^\r\n]*|\/\*[^]*?\*\/)*/y

/** The offset of the comma after an item, behind any comments. */
function commaAfter(code: string, { end }: Range): number | undefined {
  GAP.lastIndex = end
  const next = end + GAP.exec(code)![0].length
  return code[next] === ',' ? next : undefined
}

const endWithComma = (code: string, item: Range) => (commaAfter(code, item) ?? item.end - 1) + 1

/**
 * Removes items from a list that has some, and adds others at its end. Comments stay, and so does the list's way
 * with lines and with a last comma.
 */
export function editList(
  code: string,
  { start, end, items, margin }: List,
  removed: Range[],
  additions: string[],
): Edit[] {
  const last = items.at(-1)!
  const kept = items.filter((item) => !removed.includes(item))
  const lastKept = kept.at(-1)
  const endsInComma = commaAfter(code, last) !== undefined

  const edits = removed.flatMap((item) => removal(code, item, !!kept[0] && kept[0].start < item.start))
  if (additions.length === 0) {
    const comma = lastKept && !endsInComma ? commaAfter(code, lastKept) : undefined
    return comma === undefined ? edits : [...edits, replacement({ start: comma, end: comma + 1 })]
  }

  if (lastKept === last && !endsInComma) edits.push(insertion(last.end, ','))
  const hasOwnLines = startsLine(code, last.start)
  const isTight = items.length > 1 && code[last.start - 1] === ','
  const gap = hasOwnLines ? `\n${margin}` : isTight ? '' : ' '
  // On a line of its own, a new item goes below the comment that ends the last item's line.
  const at = hasOwnLines ? Math.max(start + 1, startOfGap(code, end - 1)) : endWithComma(code, last)
  return [...edits, insertion(at, gap + additions.join(`,${gap}`) + (endsInComma ? ',' : ''))]
}

/** An item goes with its comma, and with the white space on one side. It never joins a line to a `//` comment. */
function removal(code: string, item: Range, followsKeptItem: boolean): Edit[] {
  const comma = commaAfter(code, item)
  const hasComment = comma !== undefined && code.slice(item.end, comma).trim() !== ''
  if (hasComment) return [replacement(item), replacement({ start: comma, end: comma + 1 })]

  const end = endWithComma(code, item)
  const [, spaces = '', next = ''] = /^([ \t]*)([^]?)/.exec(code.slice(end))!
  const endsLine = /[\r\n]/.test(next)
  const takesGapBefore = endsLine || (followsKeptItem && next !== '/' && !startsLine(code, item.start))
  if (takesGapBefore) return [replacement({ start: startOfGap(code, item.start), end })]
  return [replacement({ start: item.start, end: end + spaces.length })]
}
