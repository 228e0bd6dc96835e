import type { Node } from '@babel/types'

/** A value that only running the file would give. */
export const UNKNOWN = Symbol('unknown')

export type Primitive = string | number | boolean | null | undefined
export type StaticValue = Primitive | LazyValue[] | StaticObject | typeof UNKNOWN

/** An expression with the names that are in scope for it beyond the scripts' own. */
export interface LazyValue {
  node: Node
  locals: StaticLocals
  /** The evaluator of the module that it is written in. An import can bring it to any other. */
  home?: Evaluation
  /** Set for a value that no expression spells out, such as a key from `Object.keys`. Then `node` is what made it. */
  computed?: () => StaticValue
}

export type StaticLocals = ReadonlyMap<string, () => StaticValue>

export const NO_LOCALS: StaticLocals = new Map()

export const computedBy = (node: Node, value: StaticValue): LazyValue => ({
  node,
  locals: NO_LOCALS,
  computed: () => value,
})

/** `property` is the whole `key: value`, which has the comments above it. */
export type StaticMember = LazyValue & { key: Node; property?: Node }

/** An object literal or an enum. Its members are evaluated when they are asked for. */
export class StaticObject {
  /** In the order in which they are written. */
  readonly members = new Map<string, StaticMember>()
  /** A spread or a computed key that may add any member. */
  opening?: Node
  /** The members that a later statement may set or delete. */
  readonly changed = new Set<string>()

  /** The members in the order of `Object.keys`, if all are known. That order puts whole numbers first. */
  entries(): [string, StaticMember][] | undefined {
    return this.opening || this.changed.size > 0
      ? undefined
      : Object.entries(Object.fromEntries(this.members))
  }
}

/** The known members of a value that is an object. Any other value has none. */
export const membersIn = (value: StaticValue): Map<string, LazyValue> =>
  value instanceof StaticObject ? value.members : new Map()

/** Constants can double a value on each line. Past this size it counts as unknown. */
export const MAX_LENGTH = 100_000

export const isPrimitive = (value: StaticValue): value is Primitive =>
  value === null || (value !== UNKNOWN && typeof value !== 'object')

/** Applies an operation to values, if all of them are primitive. */
export function combine(values: StaticValue[], operate: (values: Primitive[]) => Primitive): StaticValue {
  if (!values.every(isPrimitive)) return UNKNOWN
  const result = operate(values)
  return typeof result === 'string' && result.length > MAX_LENGTH ? UNKNOWN : result
}

/** What the parts of the evaluator need from it. */
export interface Evaluation {
  evaluate(expression: Node, locals?: StaticLocals): StaticValue
  of(lazy: LazyValue): StaticValue
  member(owner: StaticValue, key: StaticValue): StaticValue
  /** Counts work that the size of the file does not bound, and tells whether the file may still do that much. */
  afford(steps: number): boolean
}
