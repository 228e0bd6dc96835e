import { VueSfcError } from '../../contract/error'
import type { SourceText } from './source-text'

/** The parsers recurse, so very deep code ends in a stack overflow. That is a limit, not a crash. */
export function withinStack<T>(source: SourceText, run: () => T): T {
  try {
    return run()
  } catch (error) {
    const isOverflow = String(error instanceof VueSfcError ? error.problem : error).includes(
      'call stack size',
    )
    if (!isOverflow) throw error
    throw source.error(
      'LIMIT_EXCEEDED',
      0,
      'This file nests too deeply to be read.',
      'Flatten its markup or code.',
    )
  }
}
