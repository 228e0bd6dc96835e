// Makes the stories that Storybook prepares agree with the entries that our indexer wrote.
import type { CSFFile, IndexEntry } from 'storybook/internal/types'
import { STAND_IN_TAG } from '../../contract/stand-in'
import type { Store } from './open-pages'
import { channel } from './preview-globals'

/**
 * On a docs page and in `extract()`, which visual testing tools rely on, Storybook prepares all stories of a file
 * under one title. A story in a chapter has a longer title, so we process its file again under that title.
 */
export function withIndexedTitle(store: Store, file: CSFFile, entry: IndexEntry): CSFFile {
  if (entry.title === file.meta.title || !file.meta.parameters?.vueSfc?.isStoryFile) return file
  return store.processCSFFileWithCache(file.moduleExports, entry.importPath, entry.title)
}

/** No module exports the story of a stand-in entry. `extract()` asks for it before leaving it out, so we make one. */
export function withStandIn(file: CSFFile, { id, name, tags }: IndexEntry): CSFFile {
  if (!tags?.includes(STAND_IN_TAG)) return file
  // Storybook opens the first entry of its index even if it is hidden, so a stand-in redirects to a real story.
  const render = () => {
    channel()?.emit('selectStory', { storyId: Object.keys(file.stories)[0] })
    return () => null
  }
  const story = { id, name, parameters: { docsOnly: true }, render }
  return { ...file, stories: { [id]: { ...story, moduleExport: story } } }
}
