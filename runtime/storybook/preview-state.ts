import type { StoryStore } from 'storybook/internal/preview-api'
import type { CSFFile, IndexEntry, ModuleExports, Renderer } from 'storybook/internal/types'
import type { Component } from 'vue'
import type { PanelView, ShownFile, StorySource } from '../../contract/messages'
import type { Hints } from '../render/enhancer-hints'
import type { Context } from '../render/render-context'
import type { StoryCode } from '../render/story-code'

/** A story with one set of args, and what has been printed of it. Nothing is printed until a view shows it. */
export interface Example {
  context: Context
  printed?: Printed
}

export interface Printed {
  code: StoryCode | undefined
  source: Promise<StorySource> | undefined
  /** The views that have been sent it. */
  views: Set<PanelView | 'docs'>
  /** The text for Storybook's code views, after the user's transform. Without one, they keep Storybook's own. */
  snippet?: Promise<string | undefined>
  /** That text, once the promise has resolved. */
  settled?: { code: string | undefined }
}

export interface ShownStory extends Example {
  /** What the story's own render function returned. */
  rendered: unknown
  /** That function, and the very object of args that it was given. */
  render?: unknown
  givenArgs?: object
}

export interface CodeExtras {
  code?: string
  note?: string
  /** The files that `<include-source with>` adds. */
  files?: ShownFile[]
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
  /** What the Usage of a CSF story takes from other files, by the story's parameters. It is known once that has loaded. */
  readonly borrowed = new WeakMap<object, { example?: Component; lenders: string[] }>()
  /** For each element with an async story, a promise that resolves when the story has rendered. */
  readonly pendingSetups = new WeakMap<HTMLElement, Promise<void>>()
  readonly shownStories = new Map<HTMLElement, ShownStory>()
  /** Stories whose code a docs page has asked for and which it may not render itself, by their parameters. */
  readonly quotedStories = new Map<object, Example>()
  /** The id of the story that each open panel shows. */
  readonly openPanels = new Map<PanelView, string | undefined>()
  /** The last snippet of ours for each story. One from a story in an iframe has been through its transform there. */
  readonly sentSnippets = new Map<string, string | undefined>()
  /** What a docs page shows under each story's snippet, with that snippet. */
  readonly notes = new Map<string, CodeExtras>()
  /** Call it when a component has loaded or changed, so that all code is printed anew. */
  onComponentChange?: () => void
  /** Call it when an example that Controls do not drive has changed its own args. */
  onOwnArgs?: (element: HTMLElement, updatedArgs: object) => void
  /** Call it when a story in an iframe of a docs page has rendered. */
  onFramedRender?: () => void
  /** Call it when a docs page may lack the code of a story. */
  onCodeNeeded?: () => void
  /** The renders of Storybook's that our decorator has already seen. */
  readonly decoratedRenders = new WeakSet<object>()
  /** The last snippet that the Vue renderer sent. */
  rendererSnippet?: { id: string; source?: string }
  /** The edits of the panel. `runtime/editor/` owns it. */
  editing?: object
  /** The docs page that was asked for last, and the store that loaded it. */
  docsPage?: { entry: IndexEntry; store: StoryStore<Renderer> }
  /** The docs entry that was opened last, and the values that it was made from. */
  openedEntry?: { inputs: unknown[]; loaded: Promise<LoadedEntry> }
}

const STATE = Symbol.for('vue-sfc/state')
const holder = globalThis as { [STATE]?: PreviewState }

/** All state of the preview. It is global because a bundler may load this package once for each of its entries. */
export const previewState = (holder[STATE] ??= new PreviewState())
