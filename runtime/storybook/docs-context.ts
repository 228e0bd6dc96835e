// What our doc blocks use of Storybook's docs context beyond its public type.
import type { StoryStore } from 'storybook/internal/preview-api'
import type { CSFFile, DocsContextProps, PreparedStory, Renderer } from 'storybook/internal/types'
import type { Kit } from '../docs-page/kit'
import { assertMembers } from './assert-members'

export interface DocsContext extends DocsContextProps {
  store: StoryStore<Renderer>
  /** Older versions have no such filter. */
  filterByAutodocs?: boolean
  attachedCSFFiles: Set<CSFFile>
  referenceCSFFile(file: CSFFile): void
}

export function useDocsContext({ React, blocks }: Kit): DocsContext {
  const context = React.useContext(blocks.DocsContext)
  assertMembers('Storybook', 'DocsContext', context, ['store', 'attachedCSFFiles', 'referenceCSFFile'])
  return context as DocsContext
}

export const indexEntriesOf = (context: DocsContext) => context.store.storyIndex.entries

/** Loads the file of any story in the index, so that the page's blocks can show that story. */
export async function loadIntoPage(context: DocsContext, storyId: string): Promise<void> {
  context.referenceCSFFile(await context.store.loadCSFFileByStoryId(storyId))
}

/** A docs context under which Storybook's `<Story>` renders no story, and hands its empty element to `fill`. */
export function withEmptyStory(
  context: DocsContext,
  story: PreparedStory,
  fill: (element: HTMLElement) => void,
): DocsContext {
  // Storybook makes the element's id from the story's id, and the real story is on the page too.
  const empty = { ...story, id: `canvas-of-${story.id}`, parameters: { docs: { story: { inline: true } } } }
  const overrides: Partial<DocsContext> = {
    storyById: (id) => (id === story.id ? empty : context.storyById(id)),
    loadStory: async (id) => (id === story.id ? empty : context.loadStory(id)),
    renderStoryToElement(shown, element, ...rest) {
      if (shown !== empty) return context.renderStoryToElement(shown, element, ...rest)
      const place = element as HTMLElement
      // A project's styles and tests for `.sb-story` are meant for the real stories inside.
      place.closest('.sb-story')?.classList.remove('sb-story')
      fill(place)
      return async () => {}
    },
  }
  return Object.assign(Object.create(context), overrides)
}
