import { relative, sep } from 'node:path'
import type { Request } from './arguments'
import type { Plan } from './plan'

const count = (number: number, noun: string, plural = `${noun}s`) =>
  `${number} ${number === 1 ? noun : plural}`

export function reportOf(
  cwd: string,
  { write, print, from }: Request,
  { converted, left, done, updated, advice }: Plan,
): string {
  const name = (file: string) => relative(cwd, file).split(sep).join('/')
  const total = converted.length + left.length
  const section = (title: string, lines: string[]) =>
    lines.length > 0 && [title, ...lines.map((it) => `  ${it}`)].join('\n')
  const notes = converted.flatMap(({ job, notes }) =>
    notes.map(({ line, text }) => `${name(job.path)}:${line}  ${text}`),
  )
  const summary = [
    total === 0
      ? `Found nothing to convert from ${from}.`
      : `${write ? 'Converted' : 'Would convert'} ${converted.length} of ${count(total, 'file')}.`,
    done > 0 && `${count(done, 'file was', 'files were')} converted before.`,
    !write &&
      converted.length > 0 &&
      'Nothing was changed: add --write to do it, or --print to read the new files.',
  ]
  const parts = [
    ...(print ? converted.map(({ job, text }) => `==> ${name(job.target)} <==\n${text.trimEnd()}`) : []),
    section(
      write ? 'Written' : 'To write',
      converted.map(({ job }) => `${name(job.path)} → ${name(job.target).split('/').at(-1)}`),
    ),
    section(
      write ? 'Updated' : 'To update',
      updated.map(({ file, what }) => `${name(file)}  ${what}`),
    ),
    section('Notes', notes),
    section('For you to do', advice),
    summary.filter(Boolean).join(' '),
    section(
      `Left ${count(left.length, 'file as it is', 'files as they are')}`,
      left.map(({ file, line, reason }) => `${name(file)}:${line}  ${reason}`),
    ),
  ]
  return `${parts.filter(Boolean).join('\n\n')}\n`
}
