import { MAX_STORIES } from '../../limits'
import type { Range, SourceText } from '../../source-text'
import { tooManyStories } from '../../vue/story-limit'

/** Counts stories by their offsets while a page is parsed, so that a huge one is refused before its end. */
export function storyCounter(source: SourceText): (offset: number, at?: Range | number) => void {
  const offsets = new Set<number>()
  return (offset, at = offset) => {
    if (offsets.add(offset).size > MAX_STORIES) throw tooManyStories(source, at)
  }
}
