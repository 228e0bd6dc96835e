import type { Effects, State, Token, TokenizeContext } from 'micromark-util-types'

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    vueSfcRaw: 'vueSfcRaw'
    mdxjsEsm: 'mdxjsEsm'
    mdxJsxFlowTag: 'mdxJsxFlowTag'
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
 * A micromark state that passes over the text up to the offset `end`, and leaves no node for it in the tree.
 * It goes on with `next`, or with `cutShort` if the paragraph, list item or quote ends before that offset.
 */
export function skipTo(
  context: TokenizeContext,
  effects: Effects,
  end: number,
  next: State,
  cutShort: State,
): State {
  let isInLine = false
  return function skip(code) {
    const isDone = context.now().offset >= end
    if (isInLine && (isDone || endsLine(code))) {
      effects.exit('vueSfcRaw')
      isInLine = false
    }
    if (isDone) return next(code)
    if (code === null) return cutShort(code)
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

/** A micromark state that reads up to the line end at `end` as one paragraph, whatever its lines start with. */
export function paragraphTo(context: TokenizeContext, effects: Effects, end: number, next: State): State {
  let previous: Token | undefined
  const lineStart: State = (code) => {
    if (!previous) effects.enter('paragraph')
    const token = effects.enter('chunkText', { contentType: 'text', previous })
    if (previous) previous.next = token
    previous = token
    return inLine(code)
  }
  const inLine: State = (code) => {
    if (code === null || (endsLine(code) && context.now().offset >= end)) {
      effects.exit('chunkText')
      effects.exit('paragraph')
      return next(code)
    }
    effects.consume(code)
    if (!endsLine(code)) return inLine
    effects.exit('chunkText')
    return lineStart
  }
  return lineStart
}
