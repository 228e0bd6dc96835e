import { READS_NEW_NAME } from '../../contract/usage-plan'

/** Which names, statements and style rules need which. The runtime prints what a story's markup reaches. */
export class Graph {
  readonly names: string[] = []
  readonly needs: number[][] = []
  private readonly nodes = new Map<string, number>()

  constructor() {
    while (this.names.length <= READS_NEW_NAME) this.add()
  }

  add(name = ''): number {
    this.needs.push([])
    return this.names.push(name) - 1
  }

  /** The node of a name in the script, or of a part of a selector. */
  named(name: string): number {
    if (!this.nodes.has(name)) this.nodes.set(name, this.add(name))
    return this.nodes.get(name)!
  }

  /** The nodes of those names that have one. */
  existing(names: string[]): number[] {
    return names.flatMap((name) => this.nodes.get(name) ?? [])
  }

  /** Some nodes, and all that they need. */
  closure(nodes: number[]): Set<number> {
    const found = new Set(nodes)
    for (const node of found) for (const next of this.needs[node]!) found.add(next)
    return found
  }

  /** Records that whenever `from` is needed, so is each node in `to`. */
  link(from: number, to: Iterable<number>): void {
    for (const node of new Set(to)) if (node !== from) this.needs[from]!.push(node)
  }

  linkToNames(from: number, names: string[]): void {
    const nodes = names.map((name) => this.named(name))
    this.link(from, nodes)
  }
}
