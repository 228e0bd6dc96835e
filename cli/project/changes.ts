// Makes all of a run's changes, or none.
import { existsSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { CommandError } from '../arguments'

/** Without `before` it makes a file, and without `text` it removes one. */
export interface Change {
  file: string
  text?: string
  before?: Buffer
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const
const wait = () => {}

/** Give removals last, so that a process that is killed leaves each story in some file. */
export function applyChanges(changes: Change[]): void {
  const stale = changes.find(({ file, before }) =>
    before ? !existsSync(file) || !before.equals(readFileSync(file)) : existsSync(file),
  )
  if (stale)
    throw new CommandError(
      `${stale.file} was changed while the command ran, so nothing was written. Run it again.`,
    )

  // With a listener, Node handles a signal only between tasks. So Ctrl+C cannot stop the writing halfway.
  for (const signal of SIGNALS) process.off(signal, wait).on(signal, wait)
  const undo: (() => void)[] = []
  try {
    for (const change of changes) undo.push(apply(change))
  } catch (error) {
    for (const step of undo.reverse()) step()
    throw new CommandError(`Writing failed, and every file is as it was. ${(error as Error).message}`)
  } finally {
    setImmediate(() => SIGNALS.forEach((signal) => process.off(signal, wait)))
  }
}

/** Returns the function that takes the change back. */
function apply({ file, text, before }: Change): () => void {
  if (!before) {
    writeWhole(file, text!)
    return () => rmSync(file)
  }
  const { mode } = statSync(file)
  if (text === undefined) rmSync(file)
  else writeWhole(file, text, mode)
  return () => writeWhole(file, before, mode)
}

/**
 * The file appears with all of its content, also to a Storybook that is watching. A process that is killed may leave
 * the draft. The next run makes the same change through the same draft, which takes it away.
 */
function writeWhole(file: string, content: string | Buffer, mode?: number): void {
  const draft = join(dirname(file), `.${basename(file)}.migrating`)
  try {
    writeFileSync(draft, content, { mode })
    renameSync(draft, file)
  } finally {
    rmSync(draft, { force: true })
  }
}
