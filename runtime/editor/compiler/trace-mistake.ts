import { findUnclosed, type Parses } from '../../../contract/find-unclosed'
import { EditError } from './problems'

/** Moves a parser's complaint to the line that causes it, if a repair shows which that is. */
export function traceMistake(text: string, mistake: EditError, parses: Parses): EditError {
  const unclosed = findUnclosed(text, mistake.at?.line, parses)
  if (!unclosed) return findUnfinished(text, mistake, parses) ?? mistake
  const { open, close, line } = unclosed
  return new EditError(`This line opens a ${open} that is not closed. Add the missing ${close}`, { line })
}

/** After a half-typed `const a =`, the parser stumbles over the next line. */
function findUnfinished(text: string, { at, message }: EditError, parses: Parses): EditError | undefined {
  const lines = text.split('\n')
  if (!at?.line || !/^(Unexpected|Missing semicolon)/.test(message)) return
  const before = lines.slice(0, at.line - 1).findLastIndex((it) => it.trim())
  if (parses(lines.filter((_, index) => index !== before).join('\n')))
    return new EditError(`This line is not finished. ${message}`, { line: before + 1 })
}
