import type { Problem } from '../../../contract/editing'

export type Position = Pick<Problem, 'line' | 'column'>

/** A mistake that keeps an edit from running. */
export class EditError extends Error {
  constructor(
    message: string,
    readonly at?: Position,
  ) {
    super(message)
  }
}

export function positionIn(text: string, offset: number): Position {
  const lines = text.slice(0, offset).split('\n')
  return { line: lines.length, column: lines.at(-1)!.length + 1 }
}

/** A line of a code frame, and the marks below it. For a script's mistake, only that frame has the line of the file. */
const MARKED_LINE = /^(\d+) *\| {2}(.*)\n *\| {2}( *)\^/m

function markedPosition(message: string): Position | undefined {
  const [, line, code = '', indent = ''] = MARKED_LINE.exec(message) ?? []
  if (!line) return
  // Vue marks the first column of a line as a place beyond the end of the line before.
  return indent.length > code.length
    ? { line: Number(line) + 1, column: 1 }
    : { line: Number(line), column: indent.length + 1 }
}

/** Describes what we or Vue's compiler threw. */
export function compileProblem(thrown: unknown): Problem {
  if (thrown instanceof EditError) return { severity: 'error', message: thrown.message, ...thrown.at }
  const { message = String(thrown), loc } = Object(thrown)
  const at = loc?.start ?? markedPosition(message)
  const sentence = message
    .split('\n\n')[0]
    .replace(/^\[@?vue\/compiler-sfc\] | \(\d+:\d+\)$/g, '')
    .replace(/(?<=cannot contain ES module exports\. ).*/, 'Remove the export.')
  return { severity: 'error', message: sentence, line: at?.line, column: at?.column }
}
