import type { Parameters } from 'storybook/internal/types'
import type { Component } from 'vue'
import { shared, type Context } from './context'
import type { StorySource } from '../../contract/messages'

/** What our stories tell the preview's enhancers, which see nothing of a story but its annotations. */
export interface Hints {
  /** The component that args reach, where that is not the meta's. */
  component?: Component
  /** Whether the meta's component has nothing to do with this story. */
  replacesComponent?: boolean
  /** Whether args cannot reach it, though a docs page would take its table from it. */
  isPrimaryWithoutArgs?: boolean
  /** The argTypes that the user wrote for it. */
  declared?: Record<string, unknown>
  /** The export of a story file that these were made for. */
  original?(): object
  source(context: Context): StorySource | undefined
}

/** Behind a function, so that Storybook neither merges them nor sends them to the manager. */
export const withHints = (parameters: Parameters = {}, hints: Hints): Parameters => ({
  ...parameters,
  vueSfc: { ...parameters.vueSfc, hints: () => hints },
})

export const hintsIn = (parameters: Parameters = {}): Hints | undefined => parameters.vueSfc?.hints?.()

/** The hints of each `story()` by its render function, which outlasts `parameters` that are written beside a spread. */
export const hintsByRender = shared('hints', () => new WeakMap<object, Hints>())
