// Where the code of a list has each of its items, also those that come from a name or a spread.
import type { Node } from '@babel/types'
import isEqual from 'lodash/isEqual'
import { memberKey, withoutCasts } from '../js/parse-script'
import type { StaticEvaluator } from '../js/static-value'
import { isPath, operandCode } from './member-code'

/** Fewer neighbours than this are written one by one, and not as a slice. */
const SHORTEST_SLICE = 3

/** The items from `start` on of a list that stands elsewhere. */
interface OtherList {
  code: string
  isPath: boolean
  start: number
  length: number
  /** The code of just these items. */
  whole: string
  /** Whether they are the last of that list. */
  reachesEnd: boolean
}

export interface ItemSource {
  /** The element of the array literal that gives the item, and its index. Any other expression counts as one spread. */
  node: Node
  from: number
  /** For a spread: its list, and the item's place among the spread items. */
  list?: OtherList
  offset: number
}

/** The source of each of the `length` items of an expression, unless two spreads of unknown length hide that. */
export function itemSources(
  evaluator: StaticEvaluator,
  code: string,
  expression: Node,
  length: number,
): ItemSource[] | undefined {
  const isLiteral = expression.type === 'ArrayExpression'
  const elements = isLiteral ? expression.elements : [expression]
  if (!elements.every((it) => it !== null)) return
  const parts = elements.map((node) => {
    const spread = node.type === 'SpreadElement' ? node.argument : isLiteral ? undefined : node
    if (!spread) return { node, length: 1 }
    const { list, start, end } = readSlice(spread)
    const value = evaluator.evaluate(list)
    const last = Array.isArray(value) ? Math.min(value.length, end ?? Infinity) : end
    const other = {
      code: operandCode(code, list),
      isPath: isPath(list),
      start,
      reachesEnd: end === undefined,
      whole: operandCode(code, spread),
    }
    return { node, other, length: last === undefined ? undefined : Math.max(0, last - start) }
  })
  const rest = parts.reduce((rest, part) => rest - (part.length ?? 0), length)
  const unknown = parts.filter((part) => part.length === undefined).length
  if (unknown > 1 || rest < 0 || (unknown === 0 && rest > 0)) return

  return parts.flatMap(({ node, other, length = rest }, from) => {
    const list = other && { ...other, length }
    return Array.from({ length }, (_, offset) => ({ node, from, list, offset }))
  })
}

/** Reads `rows.slice(1, 4)`, which an earlier save may have written. Any other expression is a list from 0 on. */
function readSlice(expression: Node): { list: Node; start: number; end?: number } {
  const node = withoutCasts(expression)
  if (node.type === 'CallExpression' && node.callee.type === 'MemberExpression') {
    const bounds = node.arguments.flatMap((it) => (it.type === 'NumericLiteral' ? [it.value] : []))
    if (memberKey(node.callee) === 'slice' && bounds.length === node.arguments.length)
      return { list: node.callee.object, start: bounds[0] ?? 0, end: bounds[1] }
  }
  return { list: expression, start: 0 }
}

/** One row of the new list: the item at `to`, or a spread of the items from there on. A new item has no source. */
export interface Part {
  to: number
  source?: ItemSource
  /** For what comes from another list: `rows[2]`, or for a spread `rows` or `rows.slice(2)`. */
  code?: string
  isSpread?: boolean
}

/** Cuts the new list into rows. Unchanged neighbours from one spread stay one spread. */
export function spreadParts(
  sources: ItemSource[],
  origins: (number | undefined)[],
  before: unknown[],
  after: unknown[],
): Part[] {
  const parts: Part[] = []
  for (let to = 0; to < after.length; to++) {
    const origin = origins[to]
    const source = origin === undefined ? undefined : sources[origin]!
    if (!source?.list) {
      parts.push({ to, source })
      continue
    }
    const { list, offset } = source
    const continues = (step: number) =>
      offset + step < list.length &&
      origins[to + step] === origin! + step &&
      isEqual(before[origin! + step], after[to + step])
    let count = 0
    while (continues(count)) count++

    const start = list.start + offset
    if (count === list.length || count >= (list.isPath ? SHORTEST_SLICE : 2)) {
      const bounds =
        list.reachesEnd && offset + count === list.length ? `${start}` : `${start}, ${start + count}`
      parts.push({
        to,
        source,
        isSpread: true,
        code: count === list.length ? list.whole : `${list.code}.slice(${bounds})`,
      })
      to += count - 1
    } else {
      parts.push({ to, source, code: `${list.code}[${start}]` })
    }
  }
  return parts
}
