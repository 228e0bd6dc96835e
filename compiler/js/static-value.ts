import type {
  CallExpression,
  Node,
  ObjectExpression,
  OptionalCallExpression,
  TSEnumDeclaration,
} from '@babel/types'
import { changedConstants } from './changes'
import { ANY_KEY } from './flow/heap'
import { macroNamed } from './macros'
import { keyOf, withoutCasts } from './parse-script'
import type { Scripts, Unit } from './scripts'
import { callBuiltIn } from './static/built-ins'
import { StaticCall } from './static/call'
import { fillEnum } from './static/enums'
import { binary, unary } from './static/operators'
import { bindPatterns } from './static/patterns'
import {
  combine,
  isPrimitive,
  MAX_LENGTH,
  NO_LOCALS,
  StaticObject,
  UNKNOWN,
  type Evaluation,
  type LazyValue,
  type StaticLocals,
  type StaticValue,
} from './static/values'

export { StaticObject, UNKNOWN, type LazyValue, type StaticLocals, type StaticValue }

/** What one file may spend on spreads and calls. A step is about one item or character. */
const MAX_STEPS = 5_000_000

/**
 * Works out literals, and what a file's constants make of them, without running any of its code. A result is what
 * JavaScript would give, or `UNKNOWN`. Without scripts, names and calls are unknown.
 */
export class StaticEvaluator implements Evaluation {
  // While a value is being worked out it is unknown, which ends a cycle.
  private readonly constants = new Map<string, StaticValue>()
  private readonly members = new WeakMap<LazyValue, StaticValue>()
  private changes?: ReturnType<typeof changedConstants>
  private steps = 0

  constructor(private readonly scripts?: Scripts) {}

  afford(steps: number): boolean {
    // Without names and calls, no value is larger than its text.
    if (this.scripts) this.steps += steps
    return this.steps <= MAX_STEPS
  }

  of(lazy: LazyValue): StaticValue {
    if (lazy.home && lazy.home !== this) return lazy.home.of(lazy)
    if (!this.members.has(lazy)) {
      this.members.set(lazy, UNKNOWN)
      this.members.set(lazy, lazy.computed ? lazy.computed() : this.evaluate(lazy.node, lazy.locals))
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
        const values = node.expressions.map(value)
        const length = values.reduce<number>((sum, it) => sum + (typeof it === 'string' ? it.length : 0), 0)
        return length > MAX_LENGTH ? UNKNOWN : combine(values, (it) => String.raw({ raw: parts }, ...it))
      }
      case 'BinaryExpression':
        return binary(node.operator, value(node.left), value(node.right))
      case 'UnaryExpression':
        return unary(node.operator, value(node.argument))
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
      case 'OptionalMemberExpression': {
        const { computed, property } = node
        const owner = value(node.object)
        if (owner == null && node.type === 'OptionalMemberExpression') return undefined
        return this.member(
          owner,
          !computed && property.type === 'Identifier' ? property.name : value(property),
        )
      }
      case 'CallExpression':
      case 'OptionalCallExpression':
        return this.call(node, locals)
      default:
        return UNKNOWN
    }
  }

  member(owner: StaticValue, key: StaticValue): StaticValue {
    if (!isPrimitive(key)) return UNKNOWN
    const name = String(key)
    if (owner instanceof StaticObject) {
      const member = owner.members.get(name)
      if (owner.changed.has(name)) return UNKNOWN
      return member ? this.of(member) : owner.opening || name in Object.prototype ? UNKNOWN : undefined
    }
    if (typeof owner !== 'string' && !Array.isArray(owner)) return UNKNOWN
    if (name === 'length') return owner.length
    if (!/^(0|-?[1-9]\d*)$/.test(name)) return UNKNOWN
    const item = owner[Number(name)]
    return typeof item === 'object' ? this.of(item) : item
  }

  /** A value as plain data, with `UNKNOWN` for each part that only running the file would give. */
  dataOf(value: StaticValue): unknown {
    const part = (lazy: LazyValue) => this.dataOf(this.of(lazy))
    if (Array.isArray(value)) return value.map(part)
    if (!(value instanceof StaticObject)) return value
    const members = value.entries()?.map(([name, member]) => [name, part(member)])
    return members ? Object.fromEntries(members) : UNKNOWN
  }

  protected constant(name: string): StaticValue {
    if (!this.constants.has(name)) {
      this.constants.set(name, UNKNOWN)
      const unit = this.scripts?.declarations.get(name)
      if (unit) this.constants.set(name, this.afterChanges(name, this.declared(name, unit)))
      else if (name === 'undefined') this.constants.set(name, undefined)
    }
    return this.constants.get(name)
  }

  /** Takes from a constant's value what the statements of the script may change in it. */
  protected afterChanges(name: string, value: StaticValue): StaticValue {
    if (isPrimitive(value) || value === UNKNOWN) return value
    const keys = (this.changes ??= changedConstants(this.scripts!)).get(name)
    if (!keys) return value
    if (keys.has(ANY_KEY)) return UNKNOWN
    const touchesLists = [...keys].some((key) => /^(length|\d+)$/.test(key))
    // The set grows while it is visited.
    const parts = new Set<StaticValue>([value])
    for (const part of parts) {
      if (Array.isArray(part) && touchesLists) return UNKNOWN
      if (part instanceof StaticObject) for (const key of keys) part.changed.add(key)
      const members =
        part instanceof StaticObject ? [...part.members.values()] : Array.isArray(part) ? part : []
      if (!this.afford(members.length)) return UNKNOWN
      for (const member of members) parts.add(this.of(member))
    }
    return value
  }

  private declared(name: string, { node, keyword, constantValue }: Unit): StaticValue {
    if (constantValue) return this.evaluate(constantValue)
    if (node.type === 'TSEnumDeclaration') return this.enumObject(name, node)
    if (keyword !== 'const' || node.type !== 'VariableDeclarator') return UNKNOWN
    return bindPatterns(this, NO_LOCALS, [node.id], [() => this.evaluate(node.init!)]).get(name)!()
  }

  private enumObject(name: string, declaration: TSEnumDeclaration): StaticObject {
    const object = new StaticObject()
    // A member may be set from another, as in `All = Flags.A | Flags.B`.
    this.constants.set(name, object)
    const addsToIt = ({ node }: Unit) =>
      node !== declaration &&
      (node.type === 'TSEnumDeclaration' || node.type === 'TSModuleDeclaration') &&
      keyOf({ key: node.id }) === name
    object.opening = this.scripts!.units.find(addsToIt)?.node
    fillEnum(this, object, declaration)
    return object
  }

  private list(elements: (Node | null)[], locals: StaticLocals): StaticValue {
    const items: LazyValue[] = []
    for (const node of elements) {
      const isSpread = node?.type === 'SpreadElement'
      const more = isSpread ? this.evaluate(node.argument, locals) : node && [{ node, locals, home: this }]
      if (!Array.isArray(more) || items.length + more.length > MAX_LENGTH) return UNKNOWN
      if (isSpread && !this.afford(more.length)) return UNKNOWN
      for (const item of more) items.push(item)
    }
    return items
  }

  private object({ properties }: ObjectExpression, locals: StaticLocals): StaticObject {
    const object = new StaticObject()
    for (const property of properties) {
      if (property.type === 'SpreadElement') {
        const spread = this.evaluate(property.argument, locals)
        if (spread instanceof StaticObject && this.afford(spread.members.size)) {
          for (const [name, member] of spread.members) object.members.set(name, member)
          for (const name of spread.changed) object.changed.add(name)
          object.opening ??= spread.opening
        } else if (spread) object.opening = property
        continue
      }
      const key = property.computed ? this.evaluate(property.key, locals) : (keyOf(property) ?? UNKNOWN)
      const node = property.type === 'ObjectProperty' ? property.value : property
      // `__proto__: base` is no member, but lends the object those of `base`.
      if (!isPrimitive(key) || (key === '__proto__' && !property.computed)) object.opening = property
      else object.members.set(String(key), { node, locals, home: this, key: property.key, property })
    }
    return object
  }

  private call(node: CallExpression | OptionalCallExpression, locals: StaticLocals): StaticValue {
    const { scripts } = this
    const { callee, arguments: given } = node
    if (!scripts) return UNKNOWN
    if (callee.type === 'Identifier' && !locals.has(callee.name) && macroNamed(scripts, callee.name))
      return given[0] && this.evaluate(given[0], locals)
    // A callback that calls itself ends here.
    if (!this.afford(1)) return UNKNOWN
    return callBuiltIn(node, new StaticCall(this, scripts, node, locals), (it) => this.evaluate(it, locals))
  }
}
