/** Preview to panel: a `SourceMessage`, in answer to a request. */
export const SOURCE_EVENT = 'vue-sfc/source'
/** To the preview: a `ViewRequest`. Without one, it sends the source of the open story once. */
export const REQUEST_EVENT = 'vue-sfc/request'
/** Preview to manager: `{ storyId }`, after each render of the open story. A preview that has reloaded knows no request. */
export const RENDER_EVENT = 'vue-sfc/render'
/** Storybook's own event, from which its code views have their text. Ours also have a `note`. */
export const SNIPPET_EVENT = 'storybook/docs/snippet-rendered'
/** The global through which the preset hands `PanelOptions` to the manager. */
export const PANEL_OPTIONS_GLOBAL = '__VUE_SFC_PANEL__'

/** Our Source panel, or Storybook's Code panel. */
export type PanelView = 'source' | 'code'

/** Says whose code a panel shows, which the preview then sends at each change. A closed panel has no `storyId`. */
export interface ViewRequest {
  view: PanelView
  storyId?: string
  /** It follows a `RENDER_EVENT`, and is news only to a preview that has reloaded. */
  isRepeat?: boolean
}

export interface PanelOptions {
  title: string
  view: 'usage' | 'file'
  edit: boolean
}

export interface HiddenLines {
  first: number
  count: number
}

export interface ShownFile {
  /** The file's base name, or its path from the story's file. Never absolute. */
  name: string
  text: string
  /** The story's first and last line, counted from 1. */
  lines?: [number, number]
  /** The lines of the `<include-source/>` block, which the file on disk has and `text` has not. */
  hiddenLines?: HiddenLines
  /** Set for a file that `<include-source with>` adds. */
  isAdded?: true
}

export type Usage =
  /**
   * `note` says what the story has and the code leaves out, and what an app must supply.
   * `strays` are the args that the story's DOM has as attributes for no purpose, and the code's has not.
   */
  | { code: string; note?: string; strays?: string[] }
  /** `reason` is a sentence that says why there is no code. */
  | { reason: string }

export interface Snippet {
  code: string
  language: string
}

export type StorySource =
  /** `files` starts with the story's own file. Without `usage`, the story has only its File view.
   * `excerpt` is the story's own part of a page, which "Show code" then has in place of the whole file.
   * `written` is the `docs.source.code` of a CSF story, which the panel shows first. */
  | {
      kind: 'sfc'
      files: ShownFile[]
      usage?: Usage
      excerpt?: string
      isCsf?: boolean
      written?: Snippet
    }
  /** Code that the user wrote in `docs.source.code`, or Storybook's own snippet. */
  | ({ kind: 'snippet' } & Snippet)
  /** `reason` is a sentence that says why the code did not arrive. */
  | { kind: 'failed'; reason: string }
  | { kind: 'none' }

export interface SourceMessage {
  storyId: string
  source: StorySource
  /** The line at which the story starts in the file that the index names for it. */
  line?: number
  isEditable?: boolean
}

/** What a note calls the need of a Usage that has a component with a template string. */
export const TEMPLATE_COMPILER = 'a build of Vue that compiles templates'
