// MDX 1 had Markdown's indented code. MDX 3 dropped it, so that the content of a tag can be indented. This brings it
// back outside of tags.
import type { Extension as TreeExtension } from 'mdast-util-from-markdown'
import type { Construct, Extension } from 'micromark-util-types'
import type { SourceText } from '../../../text/source-text'
import { matchAt, skipTo } from './raw-text'

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    vueSfcIndentedCode: 'vueSfcIndentedCode'
  }
}

const [TAB, SPACE] = [-2, 32]
const FIRST_LINE = /(?<=\n[ \t]*\n)(?: {4}|\t)[ \t]*\S/y
const NEXT_BLOCK = /\n {0,3}\S|$/g
/** A fence or a common doc block. Its author wants it to run, however far it is indented. */
const MEANT_TO_RUN =
  /^[ \t]*(?:```|~~~|<(?:Meta|Story|Canvas|Preview|ArgsTable|Props|Source|Description)[\s/>])/m

export function indentedCode(
  { text }: SourceText,
  isInTag: () => boolean,
): { syntax: Extension; tree: TreeExtension } {
  let checkedUpTo = 0
  const construct: Construct = {
    concrete: true,
    tokenize(effects, ok, nok) {
      const { offset } = this.now()
      if (this.interrupt || offset < checkedUpTo || isInTag() || !matchAt(FIRST_LINE, text, offset))
        return nok
      const lines = text.slice(offset, matchAt(NEXT_BLOCK, text, offset)!.index).trimEnd()
      const end = (checkedUpTo = offset + lines.length)
      if (MEANT_TO_RUN.test(lines)) return nok
      const finish = (code: number | null) => (effects.exit('vueSfcIndentedCode'), ok(code))
      return (code) => (effects.enter('vueSfcIndentedCode'), skipTo(this, effects, end, finish, finish)(code))
    },
  }
  return {
    syntax: { flowInitial: { [TAB]: construct, [SPACE]: construct } },
    tree: {
      enter: {
        vueSfcIndentedCode(token) {
          const value = text.slice(token.start.offset, token.end.offset).replace(/^(?: {1,4}|\t)/gm, '')
          this.enter({ type: 'code', value }, token)
          this.exit(token)
        },
      },
    },
  }
}
