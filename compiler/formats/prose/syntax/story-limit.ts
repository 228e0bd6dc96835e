import { MAX_STORIES } from '../../../../contract/limits'
import type { Range, SourceText } from '../../../text/source-text'
import { tooManyStories } from '../../../model/story-limit'

/** Counts stories by their offsets while a page is parsed, so that a huge page is refused before all of it is read. */
export function storyCounter(source: SourceText): (offset: number, at?: Range | number) => void {
  const offsets = new Set<number>()
  return (offset, at = offset) => {
    if (offsets.add(offset).size > MAX_STORIES) throw tooManyStories(source, at)
  }
}
