import { findUnclosed } from '../../contract/find-unclosed'
import type { Range, SourceText } from '../text/source-text'

type BabelError = Error & { pos?: number; loc: { line: number } }

/** Babel, with all its options but those for the start of the code. */
type Parse<Tree> = (code: string, start?: { startIndex: number; startColumn: number }) => Tree

/** Parses a range of a source, into nodes whose offsets count from the start of the source, or throws at the mistake. */
export function parseRange<Tree>(source: SourceText, range: Range, parse: Parse<Tree>, fix: string): Tree {
  const code = source.slice(range)
  try {
    return parse(code, { startIndex: range.start, startColumn: 0 })
  } catch (error) {
    // Babel leaves `startIndex` out of an error that it finds inside a string, so we ask again without it.
    const found = errorIn(code, parse)
    if (found?.pos === undefined) throw error
    // A template literal that lacks its end runs on to the next one, and Babel fails somewhere after that.
    const unclosed = findUnclosed(code, found.loc.line, (it) => !errorIn(it, parse), '`')
    const [at, problem, advice] = unclosed
      ? [unclosed.offset, 'Unterminated template.', 'Close it with a `.']
      : [found.pos, found.message.replace(/\.? \(\d+:\d+\)$/, '.'), fix]
    throw source.error('SYNTAX_ERROR', range.start + at, problem, advice)
  }
}

function errorIn(code: string, parse: Parse<unknown>): BabelError | undefined {
  try {
    parse(code)
  } catch (error) {
    return error as BabelError
  }
}
