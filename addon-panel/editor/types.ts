import type { ComponentHints, Problem } from '../../contract/editing'

export interface EditorSettings {
  parent: HTMLElement
  text: string
  /** What `close` returned when this edit was last open. It has the cursor and the history. */
  saved?: unknown
  isDark: boolean
  onChange(text: string): void
  /** The components that can be completed, by their names in Pascal case. */
  components(): Record<string, ComponentHints>
}

export interface Editor {
  focus(): void
  /** Marks each problem that has a line. */
  mark(problems: Problem[]): void
  goTo(problem: Problem): void
  close(): unknown
}
