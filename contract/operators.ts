// The operators that Usage applies to the values of args. The planner plans these, and the printer runs them.
// The operands may be any primitives. They are typed as numbers only so that TypeScript accepts each operator.

export const BINARY_OPERATORS: Record<string, (left: number, right: number) => number | boolean> = {
  '===': (left, right) => left === right,
  '!==': (left, right) => left !== right,
  '==': (left, right) => left == right,
  '!=': (left, right) => left != right,
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '>': (left, right) => left > right,
  '>=': (left, right) => left >= right,
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
  '%': (left, right) => left % right,
}

export const UNARY_OPERATORS: Record<string, (operand: number) => unknown> = {
  '!': (operand) => !operand,
  '-': (operand) => -operand,
  '+': (operand) => +operand,
  typeof: (operand) => typeof operand,
}
