import type { Code } from '@vue/language-core'

const textOf = (segment: Code) => (typeof segment === 'string' ? segment : segment[0])

interface Edit {
  start: number
  end: number
  code: Code[]
}

/** The TypeScript that Volar made from an SFC, as segments that map back to it. Edits keep the mappings. */
export class GeneratedCode {
  readonly text: string
  private readonly edits: Edit[] = []
  /** Mapped segments by block, each with its place in `text`. */
  private readonly mapped = new Map<string | undefined, { source: number; length: number; start: number }[]>()

  constructor(private readonly segments: Code[]) {
    this.text = segments.map(textOf).join('')
    let start = 0
    for (const segment of segments) {
      if (typeof segment !== 'string') {
        const [text, block, source] = segment
        if (!this.mapped.has(block)) this.mapped.set(block, [])
        this.mapped.get(block)!.push({ source, length: text.length, start })
      }
      start += textOf(segment).length
    }
  }

  /** Every place in `text` that an offset in one of the SFC's blocks maps to. */
  positionsOf(block: string, offset: number): number[] {
    return (this.mapped.get(block) ?? [])
      .filter(({ source, length }) => offset === source || (offset > source && offset < source + length))
      .map(({ source, start }) => start + offset - source)
  }

  insert(position: number, ...code: Code[]): void {
    this.replace(position, position, ...code)
  }

  replace(start: number, end: number, ...code: Code[]): void {
    this.edits.push({ start, end, code })
  }

  /** The segments with the edits made. */
  edited(): Code[] {
    const edits = this.edits.toSorted((a, b) => a.start - b.start).reverse()
    const result: Code[] = []
    let start = 0
    let keptFrom = 0
    for (const segment of this.segments) {
      const end = start + textOf(segment).length
      const keep = (to: number) => result.push(slice(segment, Math.max(keptFrom - start, 0), to - start))
      while (edits.length && edits.at(-1)!.start < end) {
        const edit = edits.pop()!
        if (edit.start > Math.max(start, keptFrom)) keep(edit.start)
        result.push(...edit.code)
        keptFrom = edit.end
      }
      if (keptFrom <= start || keptFrom < end) keep(end)
      start = end
    }
    return [...result, ...edits.reverse().flatMap((edit) => edit.code)]
  }
}

function slice(segment: Code, start: number, end: number): Code {
  if (typeof segment === 'string') return segment.slice(start, end)
  const [text, block, source, features] = segment
  return [text.slice(start, end), block, source + start, features]
}
