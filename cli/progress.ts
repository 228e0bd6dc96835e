import type { Terminal } from './terminal'

/** A run with fewer than `fewest` takes a few seconds, and shows no progress. */
const READING = { verb: 'Read', things: 'files', fewest: 50 }

export type Progress = (done: number, total: number) => void

/** On a terminal, one line that counts up. In a log, a line for each tenth. */
export function progressOn(stderr: Terminal['stderr'], { verb, things, fewest } = READING): Progress {
  return (done, total) => {
    if (total < fewest) return
    const text = `${verb} ${done} of ${total} ${things}`
    if (stderr.isTTY) stderr.write(done === total ? `\r${' '.repeat(text.length)}\r` : `\r${text}`)
    else if (done % Math.ceil(total / 10) === 0) stderr.write(`${text}\n`)
  }
}
