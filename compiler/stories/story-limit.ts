import { MAX_STORIES } from '../../contract/limits'
import { Scripts } from '../sfc/scripts'
import { parseSfc } from '../sfc/parse-sfc'
import type { Range, SourceText } from '../text/source-text'
import { tagOf } from './outline'
import { directive, elementsIn, tagNameRange } from '../sfc/template'

/** A shorter file is refused soon enough by the one full parse. */
const LARGE_FILE_CHARACTERS = 1_000_000

export const tooManyStories = (source: SourceText, at: Range | number) =>
  source.error(
    'LIMIT_EXCEEDED',
    at,
    `This file has more stories than the limit of ${MAX_STORIES}.`,
    'Split the file.',
  )

/** Most of the time for a large file goes into its expressions, so its stories are first counted without them. */
export function assertStoryCountEarly(source: SourceText): void {
  if (source.text.length < LARGE_FILE_CHARACTERS) return
  const { descriptor, error } = parseSfc(source, { readsExpressions: false })
  if (error) return
  const scripts = new Scripts(source, descriptor)
  // A v-for may give no story at all.
  const excess = elementsIn(descriptor.template?.ast?.children ?? []).filter(
    (element) => tagOf(element, scripts) === 'Story' && !directive(element, 'for'),
  )[MAX_STORIES]
  if (excess) throw tooManyStories(source, tagNameRange(excess))
}
