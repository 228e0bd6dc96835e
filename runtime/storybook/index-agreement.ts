import { StoryStore } from 'storybook/internal/preview-api'
import { channel } from '../render/context'
import { STAND_IN_TAG } from '../../contract/stand-in'

/**
 * Storybook prepares all stories of a file under one title, which on a docs page and in `extract()` is wrong for
 * those in chapters. Visual testing tools rely on `extract()`, and no hook reaches it, so the store is patched.
 * The patch also makes the story behind a stand-in, which `extract()` asks for and then leaves out.
 */
export function agreeWithIndex(): void {
  const { storyFromCSFFile } = StoryStore.prototype
  StoryStore.prototype.storyFromCSFFile = function ({ storyId, csfFile }) {
    const entry = this.storyIndex.entries[storyId]
    if (entry && entry.title !== csfFile.meta.title && csfFile.meta.parameters?.vueSfc?.isStoryFile) {
      csfFile = this.processCSFFileWithCache(csfFile.moduleExports, entry.importPath, entry.title)
    }
    if (entry?.tags?.includes(STAND_IN_TAG)) {
      const [first] = Object.keys(csfFile.stories)
      // Storybook opens the first entry of its index, hidden or not.
      const render = () => {
        channel()?.emit('selectStory', { storyId: first })
        return () => null
      }
      const story = { id: storyId, name: entry.name, parameters: { docsOnly: true }, render }
      csfFile = { ...csfFile, stories: { [storyId]: { ...story, moduleExport: story } } }
    }
    return storyFromCSFFile.call(this, { storyId, csfFile })
  }
}
