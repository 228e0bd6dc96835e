// Controls sends a whole new list, and does not say which row was moved, edited, added or removed.
// The preview and Save both work that out here, so that they agree.
import { CodeOnly, isRecord } from './arg-values'

/** One primitive inside an item, with its path. `weight` is how well it tells one row from another. */
interface Leaf {
  text: string
  weight: number
}

/**
 * For each item of `after`, the index of the item of `before` that it is, or `undefined` if it is new.
 * `[a, b]` and `[new, edited b, a]` give `[undefined, 1, 0]`.
 */
export function matchItems(before: unknown[], after: unknown[]): (number | undefined)[] {
  const origins: (number | undefined)[] = after.map(() => undefined)
  const taken = new Set<number>()
  function pair(from: number, to: number): void {
    if (taken.has(from) || origins[to] !== undefined) return
    taken.add(from)
    origins[to] = from
  }
  const [oldLeaves, newLeaves] = [before.map((it) => leavesOf(it)), after.map((it) => leavesOf(it))]

  for (const [from, to] of equalItems(oldLeaves.map(textOf), newLeaves.map(textOf))) pair(from, to)
  for (const [from, to] of similarItems(oldLeaves, newLeaves)) pair(from, to)

  // Items with nothing in common were edited, if as many new ones stand exactly where the old ones stood.
  for (let to = 0; to < after.length; to++) {
    if (origins[to] !== undefined) continue
    const from = to === 0 ? 0 : origins[to - 1]! + 1
    let [gone, come] = [0, 0]
    while (from + gone < before.length && !taken.has(from + gone)) gone++
    while (to + come < after.length && origins[to + come] === undefined) come++
    if (gone === come) for (let step = 0; step < come; step++) pair(from + step, to + step)
    to += come
  }
  return origins
}

/** Pairs of equal items. Among several that are equal, those that have not moved come first. */
function equalItems(before: string[], after: string[]): [from: number, to: number][] {
  const shift = before.length - after.length
  const firstChange = after.findIndex((text, at) => text !== before[at])
  const unmoved = after.map((text, to) => {
    const from = firstChange < 0 || to < firstChange ? to : to + shift
    return before[from] === text && (from === to || from >= firstChange) ? from : undefined
  })
  const stay = new Set(unmoved)
  const others = indexesBy(before.map((text, from) => (stay.has(from) ? [] : [text])))
  return after.flatMap((text, to): [number, number][] => {
    const from = unmoved[to] ?? others.get(text)?.shift()
    return from === undefined ? [] : [[from, to]]
  })
}

/** Pairs of items that share a leaf which no other item of either list has. The most alike come first. */
function similarItems(before: Leaf[][], after: Leaf[][]): [from: number, to: number][] {
  const ownersIn = (items: Leaf[][]) => indexesBy(items.map((leaves) => leaves.map(({ text }) => text)))
  const [oldOwners, newOwners] = [ownersIn(before), ownersIn(after)]
  return after
    .flatMap((leaves, to) => {
      const scores = new Map<number, number>()
      for (const { text, weight } of leaves) {
        const [from, other] = oldOwners.get(text) ?? []
        if (weight > 0 && from !== undefined && other === undefined && newOwners.get(text)!.length === 1)
          scores.set(from, (scores.get(from) ?? 0) + weight)
      }
      return [...scores].map(([from, score]) => ({ from, to, score }))
    })
    .sort((a, b) => b.score - a.score || Math.abs(a.from - a.to) - Math.abs(b.from - b.to))
    .map(({ from, to }) => [from, to])
}

function indexesBy(textsOfItems: string[][]): Map<string, number[]> {
  const indexes = new Map<string, number[]>()
  for (const [index, texts] of textsOfItems.entries())
    for (const text of texts) (indexes.get(text) ?? indexes.set(text, []).get(text)!).push(index)
  return indexes
}

const textOf = (leaves: Leaf[]) => JSON.stringify(leaves.map(({ text }) => text).sort())

function leavesOf(value: unknown, path = '', depth = 0): Leaf[] {
  const members = Array.isArray(value) || isRecord(value) ? Object.entries(value) : []
  if (members.length > 0)
    return members.flatMap(([key, member]) => leavesOf(member, `${path}.${JSON.stringify(key)}`, depth + 1))
  // What stands deep inside a row says less about it than its own members do.
  return [
    { text: `${path}=${typeof value}:${JSON.stringify(value)}`, weight: weightOf(value, path) / 2 ** depth },
  ]
}

function weightOf(value: unknown, path: string): number {
  if (path === '."id"' || path === '."key"') return 100
  // A component often serves several rows, and a function is mostly written for one.
  if (value instanceof CodeOnly) return value.isHidden ? 3 : 1
  if (typeof value === 'string' || value instanceof Date) return 2
  return typeof value === 'number' ? 1 : 0
}
