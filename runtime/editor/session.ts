import { shallowRef } from 'vue'
import type { EditedText, Problem } from '../../contract/editing'

/** The preview's side of one story's edit. It outlives the story's mounts. */
export class EditSession {
  readonly edit = shallowRef<EditedText>({ text: '', original: '' })
  /** The last text that was mounted without an error. */
  lastGood?: string
  /** A text that threw while it was mounted. It is not tried again until Storybook renders the story anew. */
  failed?: string
  private problems: Problem[] = []
  private listener?: (problems: Problem[]) => void

  receive(edit: EditedText, listener: (problems: Problem[]) => void): void {
    this.listener = listener
    if (edit.text === this.edit.value.text && edit.original === this.edit.value.original)
      listener(this.problems)
    else this.edit.value = edit
  }

  /** Replaces the problems that the panel shows. */
  report(problems: Problem[]): void {
    this.problems = problems
    this.listener?.(problems)
  }

  /** Adds a problem that came up while the edit ran. Only the first error is kept, as others tend to follow from it. */
  add(problem: Problem): void {
    const isSame = ({ severity, message }: Problem) =>
      message === problem.message || (severity === 'error' && problem.severity === 'error')
    if (!this.problems.some(isSame)) this.report([problem, ...this.problems])
  }
}
