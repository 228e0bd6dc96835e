import type { Effects, State, TokenizeContext } from 'micromark-util-types'

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    vueSfcRaw: 'vueSfcRaw'
  }
}

export const LESS_THAN = 60

/** micromark has negative codes for line ends, and null for the end of its input. */
export const endsLine = (code: number | null) => code === null || code < -2

/** The match of a sticky pattern at an offset. */
export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset
  return pattern.exec(text)
}

/**
 * A state of micromark's that passes over the text up to the offset `end`, which leaves no node in the tree.
 * It goes on with `short` where the paragraph, list item or quote ends first.
 */
export function skipTo(
  context: TokenizeContext,
  effects: Effects,
  end: number,
  next: State,
  short: State,
): State {
  let isInLine = false
  return function skip(code) {
    const isDone = context.now().offset >= end
    if (isInLine && (isDone || endsLine(code))) {
      effects.exit('vueSfcRaw')
      isInLine = false
    }
    if (isDone) return next(code)
    if (code === null) return short(code)
    if (endsLine(code)) {
      effects.enter('lineEnding')
      effects.consume(code)
      effects.exit('lineEnding')
    } else {
      if (!isInLine) effects.enter('vueSfcRaw')
      isInLine = true
      effects.consume(code)
    }
    return skip
  }
}
