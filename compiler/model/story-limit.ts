import { MAX_STORIES } from '../../contract/limits'
import { Scripts } from '../js/scripts'
import { parseSfc } from '../sfc/parse-sfc'
import type { Range, SourceText } from '../text/source-text'
import { tagOf } from './outline'
import { directive, elementsIn, tagNameRange } from '../sfc/template'

/** A shorter file parses quickly, so its stories are counted only after the full parse. */
const LARGE_FILE_CHARACTERS = 1_000_000

export const tooManyStories = (source: SourceText, at: Range | number) =>
  source.error(
    'LIMIT_EXCEEDED',
    at,
    `This file has more stories than the limit of ${MAX_STORIES}.`,
    'Split the file.',
  )

/** Parsing expressions takes most of a large file's time, so we first count its stories without parsing them. */
export function assertStoryCountEarly(source: SourceText): void {
  if (source.text.length < LARGE_FILE_CHARACTERS) return
  const { descriptor, error } = parseSfc(source, { readsExpressions: false })
  if (error) return
  const scripts = Scripts.ofSfc(source, descriptor)
  // A v-for may give no story at all.
  const excess = elementsIn(descriptor.template?.ast?.children ?? []).filter(
    (element) => tagOf(element, scripts) === 'Story' && !directive(element, 'for'),
  )[MAX_STORIES]
  if (excess) throw tooManyStories(source, tagNameRange(excess))
}
