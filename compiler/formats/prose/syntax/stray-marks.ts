// In MDX 1, as in Markdown, a `<` that starts no tag and a `{` that starts no code are text. MDX 3 refuses them.
import { parseExpression } from '@babel/parser'
import type { Construct, Extension } from 'micromark-util-types'
import type { SourceText } from '../../../text/source-text'
import { changeConstructs, stepThrough } from './constructs'
import { matchAt } from './raw-text'

const TAG_START = /<[\p{ID_Start}$_/>!]/uy
const AUTOLINK = /<(?:[a-z][a-z\d+.-]{1,31}:\/\/|mailto:|[\w.+-]+@(?=[a-z\d-]+\.))[^\s<>]+>/iy
/** A pair of braces on one line. An inner pair must hold no quote, or its braces could belong to two strings. */
const PAIR = /\{((?:[^{}\n]|\{[^{}\n'"`]*\}){0,2000})\}/y

/** `isCode` says whether the brace at an offset must be JavaScript, as it must at the start of a story. */
export function allowStrayMarks(
  extensions: Extension[],
  { text }: SourceText,
  isCode: (offset: number) => boolean,
): void {
  const isNoTag = (offset: number) => !matchAt(TAG_START, text, offset) || !!matchAt(AUTOLINK, text, offset)
  changeConstructs(extensions, '<', (construct) => unless(isNoTag, construct))
  for (const { disable } of extensions) {
    if (disable?.null) disable.null = disable.null.filter((name) => name !== 'autolink')
  }

  // MDX reads to the end of the paragraph before it gives up on a brace, so thousands of them would seem to hang.
  // Once it has read this many characters in vain, its error stands.
  let allowance = 100_000 + text.length
  changeConstructs(extensions, '{', (construct, isFlow) => {
    function isText(offset: number): boolean {
      const pair = isCode(offset) ? null : matchAt(PAIR, text, offset)
      // Braces that start a line are meant as code, unless a sentence goes on after them.
      const isAlone = pair && isFlow && !matchAt(/[.,:]? +\p{L}/uy, text, offset + pair[0].length)
      return !!pair && !isAlone && cannotBeCode(pair[1]!)
    }
    const lenient: Construct = {
      ...construct,
      tokenize(effects, ok, nok) {
        const start = this.now().offset
        const onError = () => {
          allowance -= this.now().offset - start
          return allowance > 0 && !isCode(start) ? nok : undefined
        }
        return stepThrough(construct, this, [effects, ok, nok], { onError })
      },
    }
    return unless(isText, isFlow ? construct : lenient)
  })
}

function unless(isPlainText: (offset: number) => boolean, construct: Construct): Construct {
  return {
    ...construct,
    tokenize(effects, ok, nok) {
      return isPlainText(this.now().offset) ? nok : construct.tokenize.call(this, effects, ok, nok)
    },
  }
}

/** An unterminated string or comment proves nothing: the `}` may be inside it, as in `{'}'}`. */
function cannotBeCode(text: string): boolean {
  try {
    parseExpression(`[${text}\n]`, { plugins: ['jsx'], allowAwaitOutsideFunction: true })
    return false
  } catch (error) {
    return !String(Object(error).reasonCode).startsWith('Unterminated')
  }
}
