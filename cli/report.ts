import { basename } from 'node:path'
import { groupBy, partition, uniqBy } from 'lodash'
import { projectPath } from '../host/files'
import type { Request } from './arguments'
import type { Note } from './convert/conversion'
import type { Plan } from './plan'
import { counted, section } from './report-text'

/** How many places the report shows of a note that needs no action, without `--print`. */
const FEW_PLACES = 3

export function reportOf(
  cwd: string,
  { write, print, from }: Request,
  { converted, left, done, updated, advice }: Plan,
): string {
  const name = (file: string) => projectPath(cwd, file)
  const total = converted.length + left.length
  const [actions, remarks] = partition(
    converted.flatMap(({ notes }) => notes),
    ({ needsAction }) => needsAction,
  )
  const summary = [
    total === 0
      ? `Found nothing to convert from ${from}.`
      : `${write ? 'Converted' : 'Would convert'} ${converted.length} of ${counted(total, 'file')}.`,
    done > 0 && `${counted(done, 'file was', 'files were')} converted before.`,
    !write &&
      converted.length > 0 &&
      'Nothing was changed: add --write to do it, or --print to read the new files.',
  ]
  const parts = [
    ...(print ? converted.map(({ job, text }) => `==> ${name(job.target)} <==\n${text.trimEnd()}`) : []),
    ...section(
      write ? 'Written' : 'To write',
      converted.map(({ job }) => `${name(job.path)} → ${basename(job.target)}`),
    ),
    ...section(
      write ? 'Updated' : 'To update',
      updated.map(({ file, what }) => `${name(file)}  ${what}`),
    ),
    ...section(`Left ${counted(left.length, 'file as it is', 'files as they are')}`, groupedLines(left)),
    ...section('For you to do', [...advice, ...groupedLines(actions)]),
    ...section('Notes', groupedLines(remarks, print ? Infinity : FEW_PLACES)),
    summary.filter(Boolean).join(' '),
  ]
  return `${parts.join('\n\n')}\n`
}

/** Each text once, with up to `most` of its places below it. A text with one place takes one line. */
function groupedLines(notes: Note[], most = Infinity): string[] {
  const placeOf = ({ file, line, subject }: Note) => `${file}:${line}${subject ? `  ${subject}` : ''}`
  return Object.entries(groupBy(notes, ({ text }) => text)).flatMap(([text, group]) => {
    const places = uniqBy(group, placeOf).map(placeOf)
    if (places.length === 1 && !group[0]!.subject) return `${places[0]}  ${text}`
    const rest = places.length > most + 1 ? places.splice(most).length : 0
    return [
      text,
      ...places.map((it) => `  ${it}`),
      ...(rest ? [`  and ${rest} more, which --print lists`] : []),
    ]
  })
}
