import { StoryStore } from 'storybook/internal/preview-api'
import { hintsByRender, withHints } from '../hints'

/**
 * A `story()` cannot see its meta, nor what is written beside its spread, where `parameters` even replace its hints.
 * Enhancers are not given a story's render function, so the store is patched to complete the hints for them.
 */
export function completeHints(): void {
  const { storyFromCSFFile } = StoryStore.prototype
  StoryStore.prototype.storyFromCSFFile = function (options) {
    const { stories, meta } = options.csfFile
    const story = stories[options.storyId]
    const hints = story?.render && hintsByRender.get(story.render)
    if (hints) {
      const declared = { ...meta.argTypes, ...story.argTypes }
      story.parameters = withHints(story.parameters, { ...hints, declared })
    }
    return storyFromCSFFile.call(this, options)
  }
}
