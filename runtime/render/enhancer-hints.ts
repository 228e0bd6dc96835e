import type { Parameters } from 'storybook/internal/types'
import type { Component } from 'vue'
import type { Context } from './render-context'
import type { StoryCode } from './story-code'

/** What our stories tell the preview's enhancers, which see nothing of a story but its annotations. */
export interface Hints {
  /** The component that args reach, if it is not the meta's component. */
  component?: Component
  /** Whether the meta's component has nothing to do with this story. */
  replacesComponent?: boolean
  /** The component that the docgen server describes for the story's title: `null` for none, and by default the meta's. */
  titleComponent?: Component | null
  /** Whether an arg can change what the story shows. `isSlot` says that its row is a slot. By default, any arg can. */
  reach?(name: string, isSlot: boolean): boolean
  /** Whether the story or its meta has decorators or loaders, which may read any arg. By default, it has. */
  hasArgHooks?: boolean
  /** Whether this is a file's first story, which gives a docs page its table, and its markup ignores args. */
  isPrimaryWithoutArgs?: boolean
  /** The argTypes that the user wrote for the story or its meta. */
  declared?: Record<string, unknown>
  /** The args that `story()` returned, which tell them from args that are written beside its spread. */
  args?: object
  /** The story as its story file exports it, which tells it from a spread copy. */
  original?(): object
  code(context: Context): StoryCode | undefined
}

/** Hints sit behind a function, so that Storybook neither merges them nor sends them to the manager. */
export const withHints = (parameters: Parameters = {}, hints: Hints): Parameters => ({
  ...parameters,
  vueSfc: { ...parameters.vueSfc, hints: () => hints },
})

export const hintsIn = (parameters: Parameters = {}): Hints | undefined => parameters.vueSfc?.hints?.()
