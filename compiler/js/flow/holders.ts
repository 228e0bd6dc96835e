// Which top-level names hold an object, at any depth.
import { spend } from './budget'
import { ANY_KEY, type Cell, type Values } from './heap'

/** A set of top-level names, with one bit for each. Such sets are merged once for each member of each object. */
export type NameBits = bigint

type KeysByName = [name: string, keys: Set<string>][]

export class Holders {
  /** For each object, the objects and the top-level names that hold it, each with the key. */
  private readonly holders = new Map<Cell, [holder: Cell | string, key: string][]>()
  private readonly places: Map<string, number>
  private readonly knownKeys = new Map<Cell, Map<string, KeysByName>>()
  private owners?: Map<Cell, NameBits>

  constructor(private readonly variables: Map<string, Values>) {
    this.places = new Map([...variables.keys()].map((name, place) => [name, place]))
    for (const [name, { cells }] of variables) for (const cell of cells) this.note(cell, name, ANY_KEY)
    // The map grows while it is visited.
    for (const cell of this.holders.keys())
      for (const [part, key] of cellsHeldBy(cell)) this.note(part, cell, key)
  }

  bitsOf(names: Iterable<string>): NameBits {
    let bits = 0n
    for (const name of names) if (this.places.has(name)) bits |= 1n << BigInt(this.places.get(name)!)
    return bits
  }

  namesOf(bits: NameBits): string[] {
    if (bits === 0n) return []
    spend(this.places.size)
    const digits = bits.toString(2)
    return [...this.places.keys()].filter((_, place) => digits.at(-1 - place) === '1')
  }

  ownersOf(cell: Cell): NameBits {
    spend(this.mergeSteps)
    return (this.owners ??= this.findOwners()).get(cell) ?? 0n
  }

  /** The names that a write to an object shows in, each with its keys: `row.tags.push(…)` changes `tags` of `rows`. */
  keysByName(cell: Cell, written: string): KeysByName {
    if (!this.knownKeys.has(cell)) this.knownKeys.set(cell, new Map())
    const known = this.knownKeys.get(cell)!
    if (!known.has(written)) known.set(written, this.findKeysByName(cell, written))
    return known.get(written)!
  }

  private findKeysByName(cell: Cell, written: string): KeysByName {
    const found = new Map<Cell | string, Set<string>>([[cell, new Set([written])]])
    const pending: [Cell, string][] = [[cell, written]]
    // The list grows while it is visited.
    for (const [held, inner] of pending) {
      for (const [holder, outer] of this.holders.get(held) ?? []) {
        spend(1)
        const key = inner === ANY_KEY ? outer : inner
        if (found.get(holder)?.has(key)) continue
        found.set(holder, (found.get(holder) ?? new Set<string>()).add(key))
        if (typeof holder !== 'string') pending.push([holder, key])
      }
    }
    return [...found].filter((it): it is [string, Set<string>] => typeof it[0] === 'string')
  }

  private get mergeSteps(): number {
    return 1 + (this.places.size >> 9)
  }

  private note(cell: Cell, holder: Cell | string, key: string): void {
    if (!this.holders.has(cell)) this.holders.set(cell, [])
    this.holders.get(cell)!.push([holder, key])
  }

  private findOwners(): Map<Cell, NameBits> {
    const owners = new Map<Cell, NameBits>()
    const pending = new Set<Cell>()
    const merge = (cell: Cell, bits: NameBits) => {
      spend(this.mergeSteps)
      const before = owners.get(cell) ?? 0n
      if ((before | bits) === before) return
      owners.set(cell, before | bits)
      pending.add(cell)
    }
    // Later constants hold earlier ones, so one pass from the end settles a chain of them.
    for (const [name, { cells }] of [...this.variables].reverse())
      for (const cell of cells) merge(cell, this.bitsOf([name]))
    // The set grows while it is visited.
    for (const cell of pending) {
      pending.delete(cell)
      for (const [part] of cellsHeldBy(cell)) merge(part, owners.get(cell)!)
    }
    return owners
  }
}

function* cellsHeldBy(cell: Cell): Generator<[part: Cell, key: string]> {
  for (const key of cell.keys) for (const part of cell.member(key).cells) yield [part, key]
  for (const getter of cell.getters.cells) yield [getter, ANY_KEY]
  if (cell.scope) yield [cell.scope, ANY_KEY]
}
