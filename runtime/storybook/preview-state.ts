import type { CSFFile, ModuleExports } from 'storybook/internal/types'
import type { Component } from 'vue'
import type { Context } from '../render/render-context'
import type { Hints } from '../render/enhancer-hints'

export interface ShownStory {
  context: Context
  /** What the story's own render function returned. */
  rendered: unknown
  /** That function, and the very object of args that it was given. */
  render?: unknown
  givenArgs?: object
}

/** What Storybook's store gives the renderer of a docs entry. */
export type LoadedEntry = { entryExports: ModuleExports; csfFiles: CSFFile[] }

class PreviewState {
  /** The objects of Storybook's that already have our patches or listeners. */
  readonly patched = new WeakSet<object>()
  /** The newest version of each SFC with source, by its path. A story file keeps the version that it first imported. */
  readonly hotComponents = new Map<string, Component>()
  readonly warnedOfNoSource = new WeakSet<Component>()
  /** The hints of each `story()`, by its render function: `{ ...story(C), parameters }` replaces the other copy. */
  readonly hintsByRender = new WeakMap<object, Hints>()
  /** The component behind each text that `params()` returned. Only the text survives Storybook's merging. */
  readonly paramsOwners = new Map<string, Component>()
  /** For each element with an async story, a promise that resolves when the story has rendered. */
  readonly pendingSetups = new WeakMap<HTMLElement, Promise<void>>()
  readonly shownStories = new Map<HTMLElement, ShownStory>()
  /** The shown stories whose source is sent in the next microtask. */
  readonly storiesToPublish = new Set<ShownStory>()
  /** The renders of Storybook's that our decorator has already seen. */
  readonly decoratedRenders = new WeakSet<object>()
  /** The last snippet that the Vue renderer sent. */
  rendererSnippet?: { id: string; source?: string }
  /** The edits of the panel. `runtime/editor/` owns it. */
  editing?: object
  /** The docs entry that was opened last, and the values that it was made from. */
  openedEntry?: { inputs: unknown[]; loaded: Promise<LoadedEntry> }
}

const STATE = Symbol.for('vue-sfc/state')
const holder = globalThis as { [STATE]?: PreviewState }

/** All state of the preview. It is global because a bundler may load this package once for each of its entries. */
export const previewState = (holder[STATE] ??= new PreviewState())
