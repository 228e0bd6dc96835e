import { textMarkup } from './escape'
import { refuse } from '../../contract/refusal'
import type { PrintInput } from './print-input'
import { isPrimitive } from './literal'
import { ALWAYS, READS_NEW_NAME, type Code, type Piece, type Span } from '../../contract/usage-plan'
import type { Printer } from './printer'
import { createPrintedScript, NO_SCRIPT_SETUP } from './printed-script'
import { slotContent } from './slots'
import { printTag } from './print-tag'
import { createValues } from './values'

export function spanText(text: string, [start, end, strip, add = '']: Span): string {
  const slice = text.slice(start, end)
  return strip === undefined ? slice : slice.replace(RegExp(`\n(?!\n)[ \t]{0,${strip}}`, 'g'), `\n${add}`)
}

/**
 * Fills a plan with values, and prints the parts of the script and the styles that the result needs.
 * `<Badge v-bind="args" />` with `{ label: 'New', count: 2 }` becomes `<Badge label="New" :count="2" />`.
 */
export function printUsage(input: PrintInput): string {
  const unprintable = new Set<string>()
  // The first pass finds which of the script's names are kept, so that the second declares none of them again.
  return printPass(input, unprintable, printPass(input, unprintable).kept).code
}

function printPass(input: PrintInput, unprintable: Set<string>, taken?: Set<number>) {
  const { plan, body } = input
  const script = createPrintedScript(input, taken)
  const { kept, keep } = script
  const print = (code: Code = []): string => code.map(printPiece).join('')
  const values = createValues(input, script, print, unprintable)
  const printer: Printer = { input, script, values, print }

  function printPiece(piece: Piece): string {
    if (typeof piece === 'string') return piece
    if (Array.isArray(piece)) return spanText(input.text, piece)
    if ('if' in piece) return kept.has(piece.if) ? print(piece.code) : ''
    if ('reason' in piece) refuse(piece.reason)
    if ('part' in piece)
      return piece.part === 'declarations' ? script.declarations.join('\n') : parts[piece.part]
    if ('value' in piece) return values.expression(piece)
    if ('tag' in piece) return printTag(printer, piece)
    if ('slot' in piece)
      return slotContent(values, piece.slot, input.slots?.[piece.slot]) || print(piece.code)
    if ('items' in piece) {
      const items = piece.items.map(printPiece).filter(Boolean)
      if (items.length === 0) return ''
      const joined = items.join(piece.join)
      return print(piece.open) + (piece.trims ? joined.replace(/^\n/, '') : joined) + print(piece.close)
    }
    const constant = values.constantOf(piece.text)
    if (!constant.length || !isPrimitive(constant[0])) {
      return `{{ ${values.expression({ value: piece.text, in: 'mustache', as: 'whole' })} }}`
    }
    const text = String(constant[0] ?? '')
    return text || !piece.mayVanish ? textMarkup(text) : ''
  }

  const parts = { markup: print(body.code), setup: '' }
  keep(ALWAYS, ...body.needs)
  parts.setup = print(body.setup)
  if (!plan.ref && kept.has(READS_NEW_NAME)) refuse(NO_SCRIPT_SETUP)
  // A component often turns a prop into a class, so `tone: 'dark'` keeps the rules for `.dark`.
  for (const value of Object.values(input.roots.args)) if (typeof value === 'string') script.use(`.${value}`)
  for (const [rule, ...conditions] of plan.rules) if (conditions.every((it) => kept.has(it))) keep(rule!)
  return { kept, code: `${print(plan.code)}\n` }
}
