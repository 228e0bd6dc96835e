// micromark, the parser under MDX, reads each kind of syntax with a "construct": a state machine that takes one
// character at a time, and ends in `ok` if the text is of its kind or else in `nok`. These functions adapt constructs.
import type { Construct, Extension, State, TokenizeContext } from 'micromark-util-types'

/** The error that MDX throws for bad syntax. */
interface MdxError {
  reason: string
  ruleId?: string
  source?: string
  line?: number
  column?: number
  cause?: unknown
}

export const isMdxError = (error: unknown): error is MdxError => typeof Object(error).reason === 'string'

/** Replaces each of MDX's own constructs that starts at one of the `characters`. */
export function changeConstructs(
  extensions: Extension[],
  characters: string,
  change: (construct: Construct, isFlow: boolean) => Construct,
): void {
  for (const { flow, text } of extensions) {
    for (const constructs of [flow, text]) {
      for (const code of Array.from(characters, (it) => it.charCodeAt(0))) {
        if (!constructs?.[code]) continue
        // Of MDX's constructs, only the one for imports and exports has no name.
        const belongsToMdx = ({ name, concrete }: Construct) => name?.startsWith('mdx') ?? concrete
        constructs[code] = [constructs[code]]
          .flat()
          .map((it) => (belongsToMdx(it) ? change(it, constructs === flow) : it))
      }
    }
  }
}

/** A construct that never matches. It only tells `observe` that the parser has reached a place where it could start. */
export const observer = (observe: (context: TokenizeContext) => void): Construct => ({
  tokenize(_effects, _ok, nok) {
    observe(this)
    return nok
  },
})

/** Each hook may return a state, which the parser then goes on with in place of the construct's own. */
interface StepHooks {
  afterCharacter?(): State | undefined
  onError?(error: MdxError): State | undefined
}

/** Runs a construct one character at a time, so that `hooks` can take over in the middle of it. */
export function stepThrough(
  construct: Construct,
  context: TokenizeContext,
  [effects, ok, nok]: Parameters<Construct['tokenize']>,
  hooks: StepHooks,
): State {
  let hasEnded = false
  function ending(state: State): State {
    return (code) => ((hasEnded = true), state(code))
  }
  let inner: State | undefined = construct.tokenize.call(context, effects, ending(ok), ending(nok))
  return function step(code) {
    try {
      inner = inner!(code)
    } catch (error) {
      const next = isMdxError(error) && hooks.onError?.(error)
      if (!next) throw error
      return next(code)
    }
    return hasEnded || !inner ? inner : (hooks.afterCharacter?.() ?? step)
  }
}
