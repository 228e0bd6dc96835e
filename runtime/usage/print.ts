import { toRaw } from 'vue'
import { isPrimitive } from '../../contract/literal-code'
import { interpolation, textMarkup } from '../../contract/markup-code'
import { refuse } from '../../contract/refusal'
import {
  ALWAYS,
  HAS_COMPONENT,
  READS_NEW_NAME,
  STORY_CLASSES,
  type Code,
  type Piece,
  type Span,
  type Term,
  type TextHole,
} from '../../contract/usage-plan'
import { delimitersOf } from '../../contract/vue-options'
import type { Args } from '../render/render-context'
import { createFindings, valueAt, type Findings } from './arg-state'
import { createFolder } from './fold'
import { withoutArgs } from './omit'
import type { PrintInput } from './print-input'
import { printSiblings } from './print-siblings'
import { printTag } from './print-tag'
import { printTerm } from './print-term'
import { createPrintedScript, NO_SCRIPT_SETUP } from './printed-script'
import type { Printer } from './printer'
import { contentInPlace } from './slots'
import { createValues } from './values'

export function spanText(text: string, [start, end, strip, add = '']: Span): string {
  const slice = text.slice(start, end)
  return strip === undefined ? slice : slice.replace(RegExp(`\n(?!\n)[ \t]{0,${strip}}`, 'g'), `\n${add}`)
}

/**
 * Fills a plan with values, and prints the parts of the script and the styles that the result needs.
 * `<Badge v-bind="args" />` with `{ label: 'New', count: 2 }` becomes `<Badge label="New" :count="2" />`.
 */
export function printUsage(given: PrintInput): string {
  const input = { ...given, roots: { ...given.roots, args: shownArgs(given) } }
  const findings = createFindings(input.body.assigned)
  const countFindings = () => Object.values(findings).reduce((count, { size }) => count + size, 0)
  let [count, kept] = [-1, new Set<number>()]
  while (count < countFindings()) {
    count = countFindings()
    kept = printPass(input, findings).kept
  }
  // Now that it is known which of the script's names are kept, the last pass declares none of them again.
  return printPass(input, findings, kept).code
}

function shownArgs({ roots, omit = [], body }: PrintInput): Args {
  const { argsRead, setup } = body
  const unread = argsRead && !setup ? Object.keys(roots.args).filter((name) => !argsRead.includes(name)) : []
  return withoutArgs(toRaw(roots.args), [...omit, ...unread])
}

function printPass(input: PrintInput, findings: Findings, taken?: Set<number>) {
  const { plan, body } = input
  const script = createPrintedScript(input, taken)
  const { kept, keep } = script
  const print = (code: Code = []): string => code.map(printPiece).join('')
  const values = createValues(input, script, print, findings)
  const printer: Printer = { input, script, values, folder: createFolder(values), print }

  function printPiece(piece: Piece): string {
    if (typeof piece === 'string') return piece
    if (Array.isArray(piece)) return spanText(input.text, piece)
    if ('op' in piece) return printTerm(printer, piece)
    if ('if' in piece) return kept.has(piece.if) ? print(piece.code) : ''
    if ('reason' in piece) refuse(piece.reason)
    if ('part' in piece)
      return piece.part === 'declarations' ? script.declarations.join('\n') : parts[piece.part]
    if ('value' in piece) return values.expression(piece)
    if ('tag' in piece) return printTag(printer, piece)
    if ('siblings' in piece) return printSiblings(printer, piece)
    if ('slot' in piece) return contentInPlace(printer, piece.slot) || print(piece.code)
    if ('text' in piece) return printText(printer, piece)
    const items = piece.items.map(printPiece).filter(Boolean)
    if (items.length === 0) return ''
    const joined = items.join(piece.join)
    return print(piece.open) + (piece.trims ? joined.replace(/^\n/, '') : joined) + print(piece.close)
  }

  for (const name of input.constants ?? []) {
    const code = values.expression({ value: { path: ['args', name] }, in: 'script' })
    script.declarations.push(`const ${name} = ${code}${plan.semicolon}`)
  }
  for (const [name, component] of Object.entries(input.aliases ?? {}))
    script.declarations.push(`const ${name} = ${values.codeOf(component, name)}${plan.semicolon}`)
  const parts = { markup: print(body.code).trimEnd(), setup: '' }
  keep(ALWAYS, ...body.needs)
  parts.setup = print(body.setup).replace(/ = ref\(undefined\)/g, ' = ref()')
  if (!plan.ref && (kept.has(READS_NEW_NAME) || input.constants?.[0])) refuse(NO_SCRIPT_SETUP)
  keepStyles(printer)
  // A prop in an SFC's script may need an import, which stands above it.
  if (plan.reactive) print(plan.code)
  return { kept, code: `${print(plan.code)}\n` }
}

function printText(printer: Printer, { text, mayVanish }: TextHole): string {
  const { values, folder } = printer
  const delimiters = delimitersOf(printer.input.plan.vue)
  const read = 'op' in text ? folder.readOf(text) : text
  if (!read) return interpolation(printTerm(printer, text as Term), delimiters)
  const constant = values.constantOf(read)
  const { isDrawn } = printer.input.body
  if (isDrawn && !isPrimitive(valueAt(values.rootOf(read), read.keys)))
    refuse('One of its children is no text.')
  if (isDrawn && constant.some((it) => it == null || typeof it === 'boolean')) return ''
  if (!constant.some(isPrimitive))
    return interpolation(values.expression({ value: read, in: 'mustache', as: 'whole' }), delimiters)
  const shown = String(constant[0] ?? '')
  return shown || !mayVanish ? textMarkup(shown, delimiters) : ''
}

function keepStyles({ input: { plan, body, roots }, script }: Printer): void {
  const { kept, keep } = script
  // A component often turns a prop into a class, so `tone: 'dark'` keeps the rules for `.dark`.
  for (const value of Object.values(roots.args)) if (typeof value === 'string') script.use(`.${value}`)
  // The root of a component may have a class that another story writes out. One in a dead branch is that branch's.
  const storyClasses = (kept.has(HAS_COMPONENT) && plan.needs[plan.names.indexOf(STORY_CLASSES)]) || []
  for (const node of storyClasses) if (!body.classes?.includes(node)) keep(node)
  for (const [rule, ...conditions] of plan.rules) if (conditions.every((it) => kept.has(it))) keep(rule!)
}
