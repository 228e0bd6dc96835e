// How the panel and the preview work together while a reader edits an example.

/**
 * The global of the preview that holds its `EditablePreview`. The panel calls it directly, which only a page of the same
 * origin can. Storybook's channel takes messages from any origin, so code must never travel on it.
 */
export const EDITING_GLOBAL = '__VUE_SFC_EDITING__'

/** The folder beside `iframe.html` that has the files below. They are prebuilt, and load when Edit is pressed. */
export const EDITOR_FOLDER = 'vue-sfc-editor'
export const EDITOR_FILES = { editor: 'editor.js', compiler: 'compiler.js', vueCompiler: 'vue-compiler.js' }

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

export interface MemberHint {
  name: string
  description?: string
  type?: string
  /** The values that a prop takes, if they are few. */
  values?: unknown[]
}

/** What the editor can complete on a component's tag. */
export interface ComponentHints {
  props: MemberHint[]
  events: MemberHint[]
  slots: MemberHint[]
}

export interface EditablePreview {
  /** Loads the compiler, or rejects. */
  load(): Promise<void>
  /** The SFC that an edit of the open story starts from. */
  textOf(storyId: string): string | undefined
  /** Shows an edit in place of a story, once `load` is done. `report` gets all of the edit's problems, again whenever they change. */
  show(storyId: string, edit: EditedText, report: (problems: Problem[]) => void): void
  /** Forgets a story's edit. */
  reset(storyId: string): void
  /** The components that the open story can use, by their names in Pascal case. */
  components(): Record<string, ComponentHints>
}
