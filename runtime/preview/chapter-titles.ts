import { StoryStore } from 'storybook/internal/preview-api'

/**
 * Storybook prepares all stories of a file under one title, which on a docs page and in `extract()` is wrong for
 * those in chapters. Visual testing tools rely on `extract()`, and no hook reaches it, so the store is patched.
 */
export function keepChapterTitles(): void {
  const { storyFromCSFFile } = StoryStore.prototype
  StoryStore.prototype.storyFromCSFFile = function ({ storyId, csfFile }) {
    const entry = this.storyIndex.entries[storyId]
    if (entry && entry.title !== csfFile.meta.title && csfFile.meta.parameters?.vueSfc?.isStoryFile) {
      csfFile = this.processCSFFileWithCache(csfFile.moduleExports, entry.importPath, entry.title)
    }
    return storyFromCSFFile.call(this, { storyId, csfFile })
  }
}
