import type { Construct, Extension, State } from 'micromark-util-types'
import type { SourceText } from '../../../text/source-text'
import { endsLine, LESS_THAN, matchAt } from './raw-text'

const LONE_TAG =
  /<\/?docs-story(?:[ \t](?:[^>"'\n]|"[^"\n]*"|'[^'\n]*')*)?>(?:<\/docs-story>)?[ \t]*(?=\n|$)/iy
/** The line that opens a story's fence. */
export const STORY_FENCE =
  /(?:`{3,}|~{3,})[ \t]*(?:vue|[jt]s|javascript|typescript)[ \t]+(?:preview-)?story(?=[ \t]*(?::|\n|$))/y

/** Markdown's HTML runs to the next blank line, and would swallow a fence below `<docs-story>`. This ends it at its line. */
export function docsStoryLines(source: SourceText): Extension {
  const loneTag: Construct = {
    tokenize(effects, ok, nok) {
      const inLine: State = (code) => {
        if (!endsLine(code)) return (effects.consume(code), inLine)
        effects.exit('htmlFlowData')
        effects.exit('htmlFlow')
        return ok(code)
      }
      return (code) => {
        if (!matchAt(LONE_TAG, source.text, this.now().offset)) return nok(code)
        effects.enter('htmlFlow')
        effects.enter('htmlFlowData')
        return inLine(code)
      }
    },
  }
  return { flow: { [LESS_THAN]: loneTag } }
}
