import { VueSfcError, type ErrorCode, type Place } from '../../contract/error'

/** Offsets into a text. The end is exclusive. */
export interface Range {
  start: number
  end: number
}

/** The text that a generated text was made from, and how an offset in the generated text maps back to it. */
export interface Origin {
  source: SourceText
  offsetOf(offset: number): number
}

const FRAME_WIDTH = 120

/** Drops a BOM and makes every line end LF. Lines and columns stay as an editor shows them. */
export const normalizeText = (text: string) => text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n')

/** A user's file, or a text that was made from one. Either way, its errors point into the user's file. */
export class SourceText {
  private starts?: number[]

  constructor(
    /** From the project's root, with forward slashes. */
    readonly path: string,
    readonly text: string,
    readonly origin?: Origin,
  ) {}

  /** The user's own file. */
  get original(): SourceText {
    return this.origin?.source.original ?? this
  }

  get baseName(): string {
    return this.path.slice(this.path.lastIndexOf('/') + 1)
  }

  slice({ start, end }: Range): string {
    return this.text.slice(start, end)
  }

  /** The line and column of an offset in the user's own file, both counted from 1. */
  position(offset: number): { line: number; column: number } {
    if (this.origin) return this.origin.source.position(this.origin.offsetOf(offset))
    const index = lastAtOrBefore(this.lineStarts, offset, (start) => start)
    return { line: index + 1, column: offset - this.lineStarts[index]! + 1 }
  }

  error(code: ErrorCode, at: Range | number, problem: string, fix: string): VueSfcError {
    const range = typeof at === 'number' ? { start: at, end: at } : at
    return new VueSfcError(code, problem, fix, this.place(range))
  }

  get lineStarts(): number[] {
    return (this.starts ??= [0, ...Array.from(this.text.matchAll(/\n/g), ({ index }) => index + 1)])
  }

  /** Where a range is in the user's own file, with its line marked. */
  place({ start, end }: Range): Place {
    const { line, column } = this.position(start)
    const { path, text, lineStarts } = this.original
    const whole = text.slice(lineStarts[line - 1], (lineStarts[line] ?? text.length + 1) - 1)
    const skipped = column > FRAME_WIDTH ? column - FRAME_WIDTH / 2 : 0
    const shown = whole.slice(skipped, skipped + FRAME_WIDTH * 1.5)
    const before = shown.slice(0, column - 1 - skipped).replace(/[^\t]/g, ' ')
    const carets = '^'.repeat(Math.max(1, Math.min(end - start, shown.length - before.length)))
    const frame = !text
      ? ''
      : `  ${line} | ${shown}\n  ${' '.repeat(String(line).length)} | ${before}${carets}`
    return { file: path, line, column, frame }
  }
}

/** The index of the last item whose offset is not past `offset`, in a sorted list that starts at 0. */
export function lastAtOrBefore<T>(items: T[], offset: number, offsetOf: (item: T) => number): number {
  let [low, high] = [0, items.length - 1]
  while (low < high) {
    const middle = Math.ceil((low + high) / 2)
    if (offsetOf(items[middle]!) <= offset) low = middle
    else high = middle - 1
  }
  return low
}
