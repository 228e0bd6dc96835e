// How an editor and the preview work together while a reader edits an example.
import type { ImportedName } from './import-code'
import type { Usage } from './messages'

/**
 * The global of the preview that holds its `EditablePreview`. The panel calls it directly, which only a page of the same
 * origin can. Storybook's channel takes messages from any origin, so code must never travel on it.
 */
export const EDITING_GLOBAL = '__VUE_SFC_EDITING__'

/** The folder beside `iframe.html` that has the files below. They are prebuilt, and load when Edit is pressed. */
export const EDITOR_FOLDER = 'vue-sfc-editor'
export const EDITOR_FILES = {
  editor: 'editor.js',
  page: 'page.js',
  compiler: 'compiler.js',
  vueCompiler: 'vue-compiler.js',
}

/** The key of the global that has, for each module of the option `editImports`, a function that loads it. */
export const EDIT_IMPORTS = 'vue-sfc/edit-imports'

/** How long typing must pause before the canvas follows. */
export const TYPING_PAUSE_MILLISECONDS = 80

export interface EditedText {
  text: string
  /** The text that the edit started from. */
  original: string
}

export interface Problem {
  severity: 'error' | 'warning' | 'note'
  message: string
  /** Both count from 1. */
  line?: number
  column?: number
}

/** Gets all of an edit's problems. `isBehind` tells that the canvas does not show the edit's text, but an older version. */
export type Report = (problems: Problem[], isBehind: boolean) => void

export interface MemberHint {
  name: string
  description?: string
  type?: string
  /** The values that a prop takes, if they are few. */
  values?: unknown[]
}

/** What the editor can complete on a component's tag. */
export interface ComponentMembers {
  props: MemberHint[]
  events: MemberHint[]
  slots: MemberHint[]
}

export type ComponentImport = ImportedName & { from: string }

export interface ComponentHints {
  /** A global component has none. */
  import?: ComponentImport
  members(): ComponentMembers
}

export interface EditStart {
  /** The SFC that an edit starts from. */
  text?: string
  usage?: Usage
  /** Why the story's code did not arrive. */
  failure?: string
}

/** Each method is about the story on the canvas, or the example of a docs page whose Edit was pressed. */
export interface EditablePreview {
  /** Loads the compiler, and the modules of `editImports` that a text names. It rejects with a sentence for the reader. */
  load(text?: string): Promise<void>
  /** Whether the story has code that may give an edit its start. Only `startOf` can tell for sure. */
  isEditable(storyId: string): boolean
  startOf(storyId: string): Promise<EditStart>
  /** Shows an edit in place of a story, once `load` is done. `report` is called again whenever the problems change. */
  show(storyId: string, edit: EditedText, report: Report): void
  /** Forgets a story's edit. */
  reset(storyId: string): void
  /** The components that an edit can use, by their names in Pascal case. */
  components(storyId: string): Promise<Record<string, ComponentHints>>
}

/** In a composed Storybook, a story of a ref can have the same id as a local one. */
export interface OpenStory {
  storyId: string
  refId?: string
  /** On a docs page: the preview that renders the example, and the element or the iframe in which it does. */
  preview?(): EditablePreview | undefined
  element?: HTMLElement
}

export interface PageEditor {
  /** Answers a press on Edit. */
  start(): void
  close(): void
}

export type OpenPageEditor = (
  settings: OpenStory & { container: HTMLElement; button: HTMLElement },
) => PageEditor
