import type {
  CallExpression,
  MemberExpression,
  Node,
  ObjectExpression,
  TSEnumDeclaration,
} from '@babel/types'
import { macroNamed } from './macros'
import { keyOf, withoutCasts } from './parse-script'
import type { Scripts } from './scripts'
import { namesFilledBy } from './state'

/** A value that only running the file would give. */
export const UNKNOWN = Symbol('unknown')

/** An expression with the names that are in scope for it beyond the scripts' own. */
export interface LazyValue {
  node: Node
  locals: StaticLocals
}

export type StaticLocals = ReadonlyMap<string, () => StaticValue>

/** An object literal. Its members are evaluated when they are asked for. */
export class StaticObject {
  readonly members = new Map<string, LazyValue & { key: Node }>()
  /** A spread or a computed key that may add any member. */
  opening?: Node
}

type Primitive = string | number | boolean | null | undefined
export type StaticValue = Primitive | LazyValue[] | StaticObject | typeof UNKNOWN

const NO_LOCALS: StaticLocals = new Map()
/** Constants can double a value on each line. Past this size it counts as unknown. */
const MAX_LENGTH = 100_000
const TEXT_METHODS = new Set([
  'toUpperCase',
  'toLowerCase',
  'trim',
  'slice',
  'charAt',
  'at',
  'toString',
  'replace',
])

const isPrimitive = (value: StaticValue): value is Primitive =>
  value === null || (value !== UNKNOWN && typeof value !== 'object')

/** Works out literals, and what a file's constants make of them, without running any of its code. */
export class StaticEvaluator {
  // While a value is being worked out it is unknown, which ends a cycle.
  private readonly constants = new Map<string, StaticValue>()
  private readonly members = new WeakMap<LazyValue, StaticValue>()

  constructor(private readonly scripts?: Scripts) {
    for (const name of scripts?.units.flatMap((unit) => namesFilledBy(scripts, unit)) ?? [])
      this.constants.set(name, UNKNOWN)
  }

  of(lazy: LazyValue): StaticValue {
    if (!this.members.has(lazy)) {
      this.members.set(lazy, UNKNOWN)
      this.members.set(lazy, this.evaluate(lazy.node, lazy.locals))
    }
    return this.members.get(lazy)
  }

  evaluate(expression: Node, locals = NO_LOCALS): StaticValue {
    const node = withoutCasts(expression)
    const value = (node: Node) => this.evaluate(node, locals)
    switch (node.type) {
      case 'StringLiteral':
      case 'NumericLiteral':
      case 'BooleanLiteral':
        return node.value
      case 'NullLiteral':
        return null
      case 'Identifier':
        return locals.has(node.name) ? locals.get(node.name)!() : this.constant(node.name)
      case 'TemplateLiteral': {
        const parts = node.quasis.map(({ value }) => value.cooked ?? '')
        return combine(node.expressions.map(value), (values) => String.raw({ raw: parts }, ...values))
      }
      case 'BinaryExpression': {
        const operate = OPERATORS[node.operator]
        return operate ? combine([value(node.left), value(node.right)], operate) : UNKNOWN
      }
      case 'UnaryExpression':
        if (node.operator !== '-' && node.operator !== '!') return UNKNOWN
        return combine([value(node.argument)], ([operand]) => (node.operator === '-' ? -operand! : !operand))
      case 'LogicalExpression': {
        const left = value(node.left)
        const isDecided = { '&&': !left, '||': !!left, '??': left != null }[node.operator]
        return left === UNKNOWN || isDecided ? left : value(node.right)
      }
      case 'ConditionalExpression': {
        const test = value(node.test)
        return test === UNKNOWN ? test : value(test ? node.consequent : node.alternate)
      }
      case 'ArrayExpression':
        return this.list(node.elements, locals)
      case 'ObjectExpression':
        return this.object(node, locals)
      case 'MemberExpression':
        return this.member(value(node.object), this.propertyOf(node, locals))
      case 'CallExpression':
        return this.call(node, locals)
      default:
        return UNKNOWN
    }
  }

  member(owner: StaticValue, key: StaticValue): StaticValue {
    if (!isPrimitive(key)) return UNKNOWN
    if (owner instanceof StaticObject) {
      const member = owner.members.get(String(key))
      return member ? this.of(member) : owner.opening ? UNKNOWN : undefined
    }
    if (typeof owner !== 'string' && !Array.isArray(owner)) return UNKNOWN
    if (key === 'length') return owner.length
    if (typeof key !== 'number') return UNKNOWN
    const item = owner[key]
    return typeof item === 'object' ? this.of(item) : item
  }

  private constant(name: string): StaticValue {
    if (!this.constants.has(name)) {
      this.constants.set(name, UNKNOWN)
      const unit = this.scripts?.declarations.get(name)
      if (unit?.constantValue) this.constants.set(name, this.evaluate(unit.constantValue))
      else if (unit?.node.type === 'TSEnumDeclaration') this.constants.set(name, enumObject(unit.node))
      else if (name === 'undefined') this.constants.set(name, undefined)
    }
    return this.constants.get(name)
  }

  private propertyOf({ computed, property }: MemberExpression, locals: StaticLocals): StaticValue {
    return !computed && property.type === 'Identifier' ? property.name : this.evaluate(property, locals)
  }

  private list(elements: (Node | null)[], locals: StaticLocals): StaticValue {
    const items: LazyValue[] = []
    for (const node of elements) {
      const more =
        node?.type === 'SpreadElement' ? this.evaluate(node.argument, locals) : node && [{ node, locals }]
      if (!Array.isArray(more) || items.length + more.length > MAX_LENGTH) return UNKNOWN
      for (const item of more) items.push(item)
    }
    return items
  }

  private object({ properties }: ObjectExpression, locals: StaticLocals): StaticObject {
    const object = new StaticObject()
    for (const property of properties) {
      const spread = property.type === 'SpreadElement' ? this.evaluate(property.argument, locals) : undefined
      const name = property.type === 'SpreadElement' ? undefined : keyOf(property)
      if (spread instanceof StaticObject) {
        for (const [name, member] of spread.members) object.members.set(name, member)
        object.opening ??= spread.opening
      } else if (property.type === 'SpreadElement' || name === undefined) {
        object.opening = property
      } else {
        const node = property.type === 'ObjectProperty' ? property.value : property
        object.members.set(name, { node, locals, key: property.key })
      }
    }
    return object
  }

  private call({ callee, arguments: [...parameters] }: CallExpression, locals: StaticLocals): StaticValue {
    const values = parameters.map((node) => this.evaluate(node, locals))
    if (callee.type === 'Identifier') {
      if (this.scripts && macroNamed(this.scripts, callee.name)) return values[0]
      return callee.name === 'String' ? combine(values, ([value]) => String(value)) : UNKNOWN
    }
    if (callee.type !== 'MemberExpression') return UNKNOWN
    const method = this.propertyOf(callee, locals)
    if (method === 'freeze' && callee.object.type === 'Identifier' && callee.object.name === 'Object')
      return values[0]
    const owner = this.evaluate(callee.object, locals)
    if (typeof owner !== 'string' || typeof method !== 'string' || !TEXT_METHODS.has(method)) return UNKNOWN
    return combine(values, (values) => Reflect.apply(Reflect.get(String.prototype, method), owner, values))
  }
}

const OPERATORS: Partial<Record<string, (operands: Primitive[]) => Primitive>> = {
  '+': ([a, b]) => (a as string) + (b as string),
  '-': ([a, b]) => Number(a) - Number(b),
  '*': ([a, b]) => Number(a) * Number(b),
  '===': ([a, b]) => a === b,
  '!==': ([a, b]) => a !== b,
}

function combine(values: StaticValue[], operate: (values: Primitive[]) => Primitive): StaticValue {
  if (!values.every(isPrimitive)) return UNKNOWN
  const result = operate(values)
  return typeof result === 'string' && result.length > MAX_LENGTH ? UNKNOWN : result
}

function enumObject(declaration: TSEnumDeclaration): StaticObject {
  const object = new StaticObject()
  object.opening = declaration
  for (const { id, initializer } of declaration.members) {
    if (initializer)
      object.members.set(keyOf({ key: id })!, { node: initializer, locals: NO_LOCALS, key: id })
  }
  return object
}
