import { shallowRef } from 'vue'
import type { EditedText, Problem, Report } from '../../contract/editing'

let sessionCount = 0

/** The preview's side of one story's edit. It outlives the story's mounts. */
export class EditSession {
  readonly edit = shallowRef<EditedText>({ text: '', original: '' })
  /** A docs page shows several edits at once, and each has scoped styles of its own. */
  readonly scopeId = `data-v-ed17${(sessionCount++).toString(16).padStart(4, '0')}`
  /** The last text that was mounted without an error. */
  lastGood?: string
  /** A text that threw while it was mounted. It is not tried again until Storybook renders the story anew. */
  failed?: string
  private problems: Problem[] = []
  private isBehind = false
  private listener?: Report

  receive(edit: EditedText, listener: Report): void {
    this.listener = listener
    if (edit.text === this.edit.value.text && edit.original === this.edit.value.original)
      listener(this.problems, this.isBehind)
    else this.edit.value = edit
  }

  /** Replaces the problems that the editor shows, for a text that is on the canvas. */
  report(problems: Problem[]): void {
    this.tell(problems, false)
  }

  /** Tells why the text cannot be on the canvas. */
  refuse(error: Problem): void {
    this.tell([error], true)
  }

  /** Adds a problem that came up while the edit ran. Only the first error is kept, as others tend to follow from it. */
  add(problem: Problem): void {
    const isSame = ({ severity, message }: Problem) =>
      message === problem.message || (severity === 'error' && problem.severity === 'error')
    if (!this.problems.some(isSame)) this.tell([problem, ...this.problems], this.isBehind)
  }

  /** Notes that a text threw while it was mounted, so that the canvas goes back to an older one. */
  giveUp(text: string): void {
    this.failed = text
    this.tell(this.problems, true)
  }

  private tell(problems: Problem[], isBehind: boolean): void {
    Object.assign(this, { problems, isBehind })
    this.listener?.(problems, isBehind)
  }
}
