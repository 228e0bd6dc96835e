import { isPrimitive, primitiveCode, propertyCode } from '../../contract/literal-code'
import { escapeCode } from '../../contract/markup-code'
import type { Term } from '../../contract/usage-plan'
import { isTerm, operandsOf } from './fold'
import type { Printer } from './printer'
import { EMPTY_FUNCTION } from './value-code'

/** Text that means the same inside a template literal, wherever that stands. */
const PLAIN_TEXT = /^[\p{L}\d _.,:;%#/()-]*$/u

/** An expression without what args decide: `args.big ? large : small` gives `large`. */
export function printTerm(printer: Printer, given: Term, isTest = false): string {
  const { folder, values } = printer
  if (given.isHandler) return printHandler(printer, given)
  const { term, isWrapped } = folder.choose(given, isTest)
  const isWhole = given.place.as === 'whole'
  const read = folder.readOf(term)
  if (read && (isWhole || values.constantOf(read).some(isPrimitive)))
    return values.expression({ value: read, ...given.place })
  const code = ownCode(printer, term, isTest)
  return isWrapped && !term.isAtom && !isWhole ? `(${code})` : code
}

function printHandler(printer: Printer, given: Term): string {
  const { folder, values } = printer
  const { term } = folder.choose(given)
  const callsNothing =
    term.op === 'call' &&
    (values.isEmptyFunction(term.read!) || values.known(term.read!).some((it) => it == null))
  if (callsNothing || folder.evaluate(term).length > 0) return EMPTY_FUNCTION
  // Vue would call a name that is left alone in a handler.
  return ownCode(printer, term.op === 'effect' ? term : given, false)
}

function ownCode(printer: Printer, term: Term, isTest: boolean): string {
  const { script, folder, print } = printer
  const { op } = term
  script.keep(...(term.needs ?? []))
  if (op === 'class' || op === 'style') return listCode(printer, term)
  const [first] = operandsOf(term)
  const printOperand = (operand: Term) => {
    if (op === 'template') {
      const [text] = folder.constantOf(operand).map(String)
      return text !== undefined && PLAIN_TEXT.test(text) ? text : `\${${printTerm(printer, operand)}}`
    }
    const isCondition = op === '?:' ? operand === first : op === 'unary' && term.value === '!'
    return printTerm(printer, operand, isCondition || (isTest && /^(&&|\|\||entry)$/.test(op)))
  }
  return term.code.map((piece) => (isTerm(piece) ? printOperand(piece) : print([piece]))).join('')
}

/** A `:class` or a `:style` without its dead members: `[size, { on: args.on }]` gives `[size]` or `[size, 'on']`. */
function listCode(printer: Printer, list: Term): string {
  const { folder, print } = printer
  const isClass = list.op === 'class'
  const liveMemberCode = (member: Term): string => {
    if (isClass ? folder.classesOf(member)[0] === '' : folder.isEmptyStyle(member)) return ''
    if (member.op !== 'entry') return printTerm(printer, member)
    const value = isClass ? folder.classesOf(member).map(Boolean) : folder.constantOf(operandsOf(member)[0]!)
    if (value.length === 0) return ownCode(printer, member, isClass)
    return escapeCode(propertyCode(member.value as string, primitiveCode(value[0])), 'attribute')
  }
  const members = operandsOf(list).map(liveMemberCode)
  // With no member gone, the list keeps its line breaks and comments.
  if (members.every(Boolean))
    return list.code.map((it) => (isTerm(it) ? members.shift() : print([it]))).join('')
  const items = members.filter(Boolean).join(', ')
  return list.value === '[]' ? `[${items}]` : `{ ${items} }`
}
