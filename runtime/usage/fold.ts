import { normalizeClass } from 'vue'
import { isPlainData } from '../render/plain-data'
import { BINARY_OPERATORS, UNARY_OPERATORS } from '../../contract/operators'
import type { Piece, Term, ValueRead } from '../../contract/usage-plan'
import type { Known } from './arg-state'
import { isPrimitive } from '../../contract/literal-code'
import { constantRead, type Values } from './values'

export const isTerm = (piece: Piece): piece is Term => typeof piece === 'object' && 'op' in piece
export const operandsOf = ({ code }: Term): Term[] => code.filter(isTerm)

const hasEffect = (term: Term): boolean =>
  /^(effect|call|\?\.)$/.test(term.op) || operandsOf(term).some(hasEffect)

/** The classes that a constant gives, such as `'a b'` for `['a', { b: true }]`. */
export function classesIn(values: Values, read: ValueRead): string | undefined {
  const constant = values.constantOf(read)
  const isData = (it: unknown): boolean =>
    isPrimitive(it) || (isPlainData(it) && Object.values(it).every(isPrimitive))
  const isList = Array.isArray(constant[0]) && constant[0].every(isData)
  return isList || constant.some(isData) ? normalizeClass(constant[0]) : undefined
}

/** What is left of a term. `isWrapped` tells whether any term on the way to it stood in parentheses. */
export interface Choice {
  term: Term
  isWrapped?: boolean
}

export type Folder = ReturnType<typeof createFolder>

/**
 * Works out what the values of args decide of an expression. `isTest` says that only its truth matters, as in a
 * `v-if`: then `open && args.enabled` is `open`.
 */
export function createFolder(values: Values) {
  // Without these, a chain of `&&` would take twice as long for each link.
  const [asValue, asTest] = [new Map<Term, Choice>(), new Map<Term, Choice>()]

  /** The operand that a `?:`, `&&`, `||` or `??` comes down to, or else the term itself. */
  function choose(term: Term, isTest = false): Choice {
    const choices = isTest ? asTest : asValue
    if (!choices.has(term)) {
      const operand = decidedOperand(term, isTest)
      const inner: Choice = operand ? choose(operand, isTest) : { term }
      choices.set(term, { term: inner.term, isWrapped: term.isWrapped || inner.isWrapped })
    }
    return choices.get(term)!
  }

  function decidedOperand(term: Term, isTest: boolean): Term | undefined {
    const { op } = term
    if (!/^(\?[:?]|&&|\|\|)$/.test(op)) return
    const [first, second, third] = operandsOf(term) as [Term, Term, Term]
    const left = evaluate(first, op === '?:' || (isTest && op !== '??'))
    if (left.length > 0) {
      if (op === '?:') return left[0] ? second : third
      return (op === '??' ? left[0] != null : !!left[0] === (op === '||')) ? first : second
    }
    const right = isTest && (op === '&&' || op === '||') ? evaluate(second, true) : []
    if (right.length === 0) return
    return !!right[0] === (op === '&&') ? first : hasEffect(first) ? undefined : second
  }

  function evaluate(given: Term, isTest = false): Known {
    const { term } = choose(given, isTest)
    const operands = operandsOf(term)
    switch (term.op) {
      case 'literal':
        return [term.value]
      case 'read':
        return values.known(term.read!)
      case 'member':
        return values.enumValue(term.texts![0]!, term.texts![1]!)
      case '?.':
        return values.known(term.read!).some((it) => it == null) ? [undefined] : []
      case 'unary':
      case 'binary':
        return applyOperator(term.value as string, operands)
      case 'template': {
        const parts = operands.flatMap((it) => constantOf(it))
        if (parts.length < operands.length) return []
        return [term.texts!.map((text, at) => (at > 0 ? `${parts[at - 1]}${text}` : text)).join('')]
      }
      case 'class': {
        const classes = operands.flatMap(classesOf)
        return classes.length < operands.length ? [] : [classes.filter(Boolean).join(' ')]
      }
      case 'style':
        return operands.every(isEmptyStyle) ? [undefined] : []
      default:
        return []
    }
  }

  function applyOperator(sign: string, operands: Term[]): Known {
    // An asset's address or an enum's member has code of its own, which a sum must keep.
    const known = operands.flatMap((it) => (sign === '+' ? constantOf(it) : evaluate(it, sign === '!')))
    if (known.length < operands.length || known.some((it) => typeof it === 'bigint')) return []
    const takesObject =
      /^(!|typeof|[=!]==)$/.test(sign) || (/^[=!]=$/.test(sign) && known.some((it) => it == null))
    if (known.filter((it) => !isPrimitive(it)).length > Number(takesObject)) return []
    const [left, right] = known as [number, number]
    return [operands[1] ? BINARY_OPERATORS[sign]!(left, right) : UNARY_OPERATORS[sign]!(left)]
  }

  /** The value of a term, if it can be printed as a literal. */
  function constantOf(given: Term, isTest = false): Known {
    const { term } = choose(given, isTest)
    const value = term.op === 'member' ? [] : fixedValueOf(term)
    return value.length > 0 && isPrimitive(value[0]) ? [value[0]] : []
  }

  /** The classes that a member of a `:class` list gives. */
  function classesOf(term: Term): Known {
    if (term.op === 'entry')
      return evaluate(operandsOf(term)[0]!, true).map((it) => (it ? term.value : '')) as Known
    const read = readOf(term)
    const classes = read && classesIn(values, read)
    return classes === undefined ? [] : [classes]
  }

  const isEmptyStyle = (term: Term) =>
    term.op === 'entry' && evaluate(operandsOf(term)[0]!).some((it) => it == null || it === '')

  /** The one value that a term comes down to, if it does. */
  function readOf(given: Term, isTest = false): ValueRead | undefined {
    const { term } = choose(given, isTest)
    if (term.op === 'read') return term.read
    const constant = constantOf(term)
    return constant.length > 0 ? constantRead(constant[0]) : undefined
  }

  /** As `evaluate`, but an object counts only if its inside cannot change either. */
  function fixedValueOf(given: Term): Known {
    const { term } = choose(given)
    return term.op === 'read' ? values.constantOf(term.read!) : evaluate(term)
  }

  /** Whether a `v-for` over a term renders nothing. */
  const isEmptyList = (term: Term) =>
    fixedValueOf(term).some((it) => !it || (Array.isArray(it) && it.length === 0))

  return { choose, evaluate, constantOf, fixedValueOf, classesOf, isEmptyStyle, isEmptyList, readOf }
}
