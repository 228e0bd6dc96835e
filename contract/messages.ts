import type { ReadImports } from './import-table'

/** Preview to panel: a `SourceMessage`, whenever the open story or its source changes. */
export const SOURCE_EVENT = 'vue-sfc/source'
/** Panel to preview: send the open story's source again, for a panel that mounted after the story. */
export const REQUEST_EVENT = 'vue-sfc/request'
/** The global through which the preset hands `PanelOptions` to the manager. */
export const PANEL_OPTIONS_GLOBAL = '__VUE_SFC_PANEL__'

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
}

export type Usage =
  /** `omits` are noun phrases for what the story shows and the code leaves out. */
  | { code: string; omits: string[] }
  /** `reason` is a sentence that says why there is no code. */
  | { reason: string }

export interface Snippet {
  code: string
  language: string
}

/** What an edit of a story needs. It stays in the preview. */
export interface Editable {
  /** The standalone SFC that an edit starts from. Without one, only an edit that has started can go on. */
  text?: string
  /** The imports of the story's files. Relative paths in `text` start from the first file. */
  imports: ReadImports[]
  /** The compiled SFC that has the styles of `text`. */
  sfc?: object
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
      editable?: Editable
    }
  /** Code that the user wrote in `docs.source.code`, or Storybook's own snippet. */
  | ({ kind: 'snippet' } & Snippet)
  | { kind: 'none' }

export interface SourceMessage {
  storyId: string
  source: StorySource
  /** The line at which the story starts in the file that the index names for it. */
  line?: number
  isEditable?: boolean
}
