/** A run with fewer files takes a few seconds, and shows no progress. */
const MANY_FILES = 50

export type Progress = (done: number, total: number) => void

/** On a terminal, one line that counts up. In a log, a line for each tenth. */
export function progressOn(stderr: { write(text: string): unknown; isTTY?: boolean }): Progress {
  return (done, total) => {
    if (total < MANY_FILES) return
    const text = `Read ${done} of ${total} files`
    if (stderr.isTTY) stderr.write(done === total ? `\r${' '.repeat(text.length)}\r` : `\r${text}`)
    else if (done % Math.ceil(total / 10) === 0) stderr.write(`${text}\n`)
  }
}
