// Ways to change the constructs that remark-mdx gives micromark.
import type { Code, Construct, Effects, Extension, State, TokenizeContext } from 'micromark-util-types'

/** What MDX throws. */
export interface Message {
  reason: string
  ruleId?: string
  source?: string
  line?: number
  column?: number
  cause?: unknown
}

export const isMessage = (error: unknown): error is Message => typeof Object(error).reason === 'string'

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
        const isOfMdx = ({ name, concrete }: Construct) => name?.startsWith('mdx') ?? concrete
        constructs[code] = [constructs[code]]
          .flat()
          .map((it) => (isOfMdx(it) ? change(it, constructs === flow) : it))
      }
    }
  }
}

export interface Failure {
  message: Message
  /** The offset where the construct started. */
  start: number
  context: TokenizeContext
  effects: Effects
  ok: State
  nok: State
}

/** A construct that goes on with the state that `recover` gives, if any, where it would have thrown. */
export function recovering(
  construct: Construct,
  recover: (failure: Failure) => State | undefined,
): Construct {
  return {
    ...construct,
    tokenize(effects, ok, nok) {
      const start = this.now().offset
      let hasEnded = false
      const ending = (state: State) => (code: Code) => ((hasEnded = true), state(code))
      let inner: State | undefined = construct.tokenize.call(this, effects, ending(ok), ending(nok))
      const step: State = (code) => {
        try {
          inner = inner!(code)
          return hasEnded || !inner ? inner : step
        } catch (message) {
          const next = isMessage(message) && recover({ message, start, context: this, effects, ok, nok })
          if (!next) throw message
          return next(code)
        }
      }
      return step
    },
  }
}
