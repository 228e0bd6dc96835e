import { textMarkup } from './escape'
import { refuse, type Job } from './job'
import { isPrimitive } from './literal'
import { ALWAYS, EXPOSED, type Code, type Piece, type Span } from '../../contract/usage-plan'
import type { Printer } from './printer'
import { createScript, SEALED } from './script'
import { slotContent } from './slots'
import { printTag } from './tag'
import { createValues } from './values'

export function spanText(text: string, [start, end, strip, add = '']: Span): string {
  const slice = text.slice(start, end)
  return strip === undefined ? slice : slice.replace(RegExp(`\n(?!\n)[ \t]{0,${strip}}`, 'g'), `\n${add}`)
}

/** Fills a plan with values. */
export function printUsage(job: Job): string {
  const unprintable = new Set<string>()
  // The first run finds what is kept of the script, so that the second knows which names are free.
  return run(job, unprintable, run(job, unprintable).kept).code
}

function run(job: Job, unprintable: Set<string>, taken?: Set<number>) {
  const { plan, body } = job
  const script = createScript(job, taken)
  const { kept, keep } = script
  const print = (code: Code = []): string => code.map(printPiece).join('')
  const values = createValues(job, script, print, unprintable)
  const printer: Printer = { job, script, values, print }

  function printPiece(piece: Piece): string {
    if (typeof piece === 'string') return piece
    if (Array.isArray(piece)) return spanText(job.text, piece)
    if ('if' in piece) return kept.has(piece.if) ? print(piece.code) : ''
    if ('part' in piece) return piece.part === 'markup' ? markup : script.declarations.join('\n')
    if ('value' in piece) return values.expression(piece)
    if ('tag' in piece) return printTag(printer, piece)
    if ('slot' in piece) return slotContent(values, piece.slot, job.slots?.[piece.slot]) || print(piece.code)
    if ('items' in piece) {
      const items = piece.items.map(printPiece).filter(Boolean)
      return items[0]
        ? print(piece.open) +
            items.join(piece.join).replace(piece.trims ? /^\n/ : /^/, '') +
            print(piece.close)
        : ''
    }
    const constant = values.constantOf(piece.text)
    if (!constant.length || !isPrimitive(constant[0])) {
      return `{{ ${values.expression({ value: piece.text, in: 'mustache', as: 'whole' })} }}`
    }
    const text = String(constant[0] ?? '')
    return text || !piece.mayVanish ? textMarkup(text) : ''
  }

  const markup = print(body.code)
  keep(ALWAYS, ...body.needs)
  if (!plan.ref && kept.has(EXPOSED)) refuse(SEALED)
  // A component often makes a class of a prop.
  for (const value of Object.values(job.scope.args)) if (typeof value === 'string') script.use(`.${value}`)
  for (const [rule, ...conditions] of plan.rules) if (conditions.every((it) => kept.has(it))) keep(rule!)
  return { kept, code: `${print(plan.code)}\n` }
}
