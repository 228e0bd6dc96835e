import type { ComponentHints, Problem } from '../../contract/editing'

/** The text, the cursor and the history, as JSON: the panel and a docs page each have a CodeMirror of their own. */
export interface SavedEditor {
  doc: string
}

export interface EditorSettings {
  parent: HTMLElement
  text: string
  /** The `save` of the editor that last had this edit. */
  saved?(): SavedEditor
  isDark: boolean
  onChange(text: string): void
  /** The components that can be completed, by their names in Pascal case. */
  components(): Promise<Record<string, ComponentHints>>
}

export interface Editor {
  focus(): void
  /** Marks each problem that has a line. */
  mark(problems: Problem[]): void
  goTo(problem: Problem): void
  /** It also works after `close`. */
  save(): SavedEditor
  close(): void
}
