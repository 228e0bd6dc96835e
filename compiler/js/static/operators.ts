import { BINARY_OPERATORS } from '../../../contract/operators'
import { combine, isPrimitive, UNKNOWN, type StaticValue } from './values'

/** Enums use the further ones. */
const BINARY: typeof BINARY_OPERATORS = {
  ...BINARY_OPERATORS,
  '**': (a, b) => a ** b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '|': (a, b) => a | b,
  '&': (a, b) => a & b,
}

export function binary(operator: string, left: StaticValue, right: StaticValue): StaticValue {
  const operate = BINARY[operator]
  if (!operate || left === UNKNOWN || right === UNKNOWN) return UNKNOWN
  const isStrict = operator === '===' || operator === '!=='
  if (isStrict && isPrimitive(left) !== isPrimitive(right)) return operator === '!=='
  return combine([left, right], ([a, b]) => operate(a as number, b as number))
}

export function unary(operator: string, operand: StaticValue): StaticValue {
  if (operand === UNKNOWN) return UNKNOWN
  if (operator === '!') return !operand
  if (operator === 'typeof') return typeof operand
  if (operator === '-') return combine([operand], ([value]) => -Number(value))
  return operator === '+' ? combine([operand], ([value]) => Number(value)) : UNKNOWN
}
