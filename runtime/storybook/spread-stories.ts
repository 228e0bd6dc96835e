import { StoryStore } from 'storybook/internal/preview-api'
import type { ModuleExports } from 'storybook/internal/types'
import { hintsByRender, hintsIn, withHints } from '../render/hints'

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

/** A story of a story file carries its id. A spread of it in a CSF file must lose that before Storybook reads it. */
export function renameCopies(): void {
  const { loadCSFFileByStoryId, loadEntry } = StoryStore.prototype
  StoryStore.prototype.loadCSFFileByStoryId = async function (id) {
    dropCopiedIds(await this.importFn(this.storyIndex.storyIdToEntry(id).importPath))
    return loadCSFFileByStoryId.call(this, id)
  }
  // An autodocs page reads its own file from here.
  StoryStore.prototype.loadEntry = async function (id) {
    const loaded = await loadEntry.call(this, id)
    dropCopiedIds(loaded.entryExports)
    return loaded
  }
}

function dropCopiedIds(exports: ModuleExports): void {
  for (const story of Object.values(exports)) {
    const original = hintsIn(story?.parameters)?.original?.()
    if (original && original !== story) story.parameters = { ...story.parameters, __id: undefined }
  }
}
