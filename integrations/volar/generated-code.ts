import type { Code } from '@vue/language-core'

const textOf = (segment: Code) => (typeof segment === 'string' ? segment : segment[0])

/** The TypeScript that Volar made from an SFC, as segments that map back to it. Insertions keep the mappings. */
export class GeneratedCode {
  readonly text: string = ''
  /** Each segment with its place in `text`. */
  private readonly pieces: { segment: Code; start: number; end: number }[] = []
  private readonly insertions: { position: number; code: Code[] }[] = []

  constructor(
    segments: Code[],
    readonly isTypeScript: boolean,
  ) {
    for (const segment of segments) {
      const start = this.text.length
      this.text += textOf(segment)
      this.pieces.push({ segment, start, end: this.text.length })
    }
  }

  /** An expression of the given type, in the language of this code. */
  valueOfType(type: string): string {
    return this.isTypeScript ? `({} as ${type})` : `/** @type {${type.replaceAll('*/', '*\\/')}} */ ({})`
  }

  /** Every place in `text` that an offset in one of the SFC's blocks maps to. */
  positionsOf(block: string, offset: number): number[] {
    return this.pieces.flatMap(({ segment, start, end }) => {
      if (typeof segment === 'string' || segment[1] !== block) return []
      const position = start + offset - segment[2]
      return position === start || (start < position && position < end) ? position : []
    })
  }

  insert(position: number, ...code: Code[]): void {
    this.insertions.push({ position, code })
  }

  /** The segments with the insertions made. */
  edited(): Code[] {
    const waiting = this.insertions.toSorted((a, b) => a.position - b.position)
    const result: Code[] = []
    for (const { segment, start, end } of this.pieces) {
      let next = start
      while (waiting[0] && waiting[0].position < end) {
        const { position, code } = waiting.shift()!
        if (position > next) result.push(slice(segment, next - start, position - start))
        result.push(...code)
        next = position
      }
      result.push(slice(segment, next - start, end - start))
    }
    return [...result, ...waiting.flatMap(({ code }) => code)]
  }
}

function slice(segment: Code, start: number, end: number): Code {
  if (typeof segment === 'string') return segment.slice(start, end)
  const [text, block, source, features] = segment
  return [text.slice(start, end), block, source + start, features]
}
