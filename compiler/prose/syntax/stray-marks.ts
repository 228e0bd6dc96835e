// In MDX 1, as in Markdown, a `<` that starts no tag and a `{` that starts no code are text. MDX 3 refuses them.
import type { Construct, Extension } from 'micromark-util-types'
import type { SourceText } from '../../source-text'
import { changeConstructs, recovering } from './constructs'
import { matchAt } from './raw-text'

const TAG_START = /<[\p{ID_Start}$_/>!]/uy
const AUTOLINK = /<(?:[a-z][a-z\d+.-]{1,31}:\/\/|mailto:|[\w.+-]+@(?=[a-z\d-]+\.))[^\s<>]+>/iy
/** A line that starts with braces, and goes on as a sentence. */
const SENTENCE = /[^\n]*\}[.,:]? +\p{L}[^\n{(]*(?:\n|$)/uy

/** `isCode` tells the braces that can only be JavaScript. */
export function allowStrayMarks(
  extensions: Extension[],
  { text }: SourceText,
  isCode: (offset: number) => boolean,
): void {
  const isTag = (offset: number) => matchAt(TAG_START, text, offset) && !matchAt(AUTOLINK, text, offset)
  changeConstructs(extensions, '<', (construct): Construct => {
    return {
      ...construct,
      tokenize(effects, ok, nok) {
        return isTag(this.now().offset) ? construct.tokenize.call(this, effects, ok, nok) : nok
      },
    }
  })
  for (const { disable } of extensions) {
    if (disable?.null) disable.null = disable.null.filter((name) => name !== 'autolink')
  }

  // A brace with no partner is read to the end of its paragraph, so thousands of them would seem to hang.
  let allowance = 100_000 + text.length
  changeConstructs(extensions, '{', (construct, isFlow) =>
    recovering(construct, ({ start, context, nok }) => {
      allowance -= context.now().offset - start
      const isText = !isCode(start) && (!isFlow || matchAt(SENTENCE, text, start))
      return isText && allowance > 0 ? nok : undefined
    }),
  )
}
