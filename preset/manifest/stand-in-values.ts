import type { Function as FunctionNode, Node } from '@babel/types'
import { isCallOfName, isFunction, someNode, withoutCasts } from '../../compiler/sfc/parse-script'
import { referencesIn } from '../../compiler/sfc/references'
import { returnedExpression } from '../../compiler/sfc/returned-expression'
import { bindPatterns } from '../../compiler/sfc/static/patterns'
import { StaticObject, UNKNOWN, type LazyValue, type StaticValue } from '../../compiler/sfc/static-value'
import { UnknownValue } from '../../contract/unknown-value'
import type { StaticModule } from '../../host/static-module'

/** The constructors that a prop's `type` may name. */
export const PROP_TYPES: Record<string, unknown> = {
  String,
  Number,
  Boolean,
  Array,
  Object,
  Function,
  Date,
  Symbol,
}

/**
 * Makes JavaScript values of what static evaluation has found, for Usage's printer. Data becomes data. A function
 * becomes one that evaluates its result statically, and an SFC an object with its props. All else is an `UnknownValue`.
 * What would be one object in the browser is one object here, since the printer finds a value's name by its identity.
 */
export class StandInValues {
  private readonly made = new Map<unknown, unknown>()
  private readonly origins = new Map<unknown, StaticValue>()

  constructor(private readonly sfcOf: (module: StaticModule) => object) {}

  of(from: StaticModule, lazy: LazyValue): unknown {
    const { module } = from.homeOf(lazy.node)
    const value = module.of(lazy)
    return value === UNKNOWN && !lazy.computed ? this.ofCode(module, lazy) : this.ofStatic(module, value)
  }

  ofStatic(module: StaticModule, value: StaticValue): unknown {
    if (value === UNKNOWN) return new UnknownValue()
    if (typeof value !== 'object' || value === null) return value
    if (this.made.has(value)) return this.made.get(value)
    const isOpen = value instanceof StaticObject && !value.entries()
    const made = isOpen ? new UnknownValue() : Array.isArray(value) ? [] : {}
    this.made.set(value, made)
    this.origins.set(made, value)
    for (const [key, member] of isOpen
      ? []
      : value instanceof StaticObject
        ? value.members
        : value.entries()) {
      // An assignment would take the key `__proto__` for the prototype.
      const attributes = {
        value: this.of(module, member),
        enumerable: true,
        writable: true,
        configurable: true,
      }
      Object.defineProperty(made, key, attributes)
    }
    return made
  }

  /** Sets the value of an expression, and of every other name for it. Call it before they are asked for. */
  assume(module: StaticModule, lazy: LazyValue, value: object): void {
    this.made.set(this.identify(module, lazy).key, value)
  }

  private identify(module: StaticModule, { node, locals }: LazyValue) {
    const definition = module.definitionOf(node, locals)
    const bare = withoutCasts(node)
    const isTopLevel = bare.type === 'Identifier' && !locals.has(bare.name)
    const inline = definition?.kind === 'expression' ? definition.node : undefined
    // Code in a loop gives another value for each item.
    const isShared = definition && (inline !== bare || locals.size === 0)
    const key = isShared ? (inline ?? definition.module) : isTopLevel ? `${module.path}#${bare.name}` : {}
    return { definition, key }
  }

  private ofCode(module: StaticModule, lazy: LazyValue): unknown {
    const { definition, key } = this.identify(module, lazy)
    if (this.made.has(key)) return this.made.get(key)
    // While a value is being made it is unknown, which ends a cycle.
    this.made.set(key, new UnknownValue())
    const { node, locals } = lazy
    if (definition?.kind === 'sfc') this.made.set(key, this.sfcOf(definition.module))
    else if (definition?.kind === 'expression') {
      const isInline = definition.node === withoutCasts(node)
      const defined = { node: definition.node, locals: isInline ? locals : new Map() }
      this.made.set(key, this.ofExpression(definition.module, defined, isInline))
    } else if (
      node.type === 'Identifier' &&
      Object.hasOwn(PROP_TYPES, node.name) &&
      !module.top.binds(node.name)
    )
      this.made.set(key, PROP_TYPES[node.name])
    return this.made.get(key)
  }

  private ofExpression(module: StaticModule, { node, locals }: LazyValue, isInline: boolean): unknown {
    const isGetter = node.type === 'ObjectMethod' && node.kind !== 'method'
    if (isFunction(node) && !isGetter) return this.functionOf(module, node, locals)
    const callee = isCallOfName(node) ? module.top.imports.get(node.callee.name) : undefined
    const [first, second] = isCallOfName(node) ? node.arguments : []
    if (callee?.from === 'vue' && callee.imported === 'defineComponent' && first && !second) {
      const options = this.of(module, { node: first, locals })
      const { props, emits, mixins, extends: base } = Object(options)
      const isKnown =
        typeof options === 'object' &&
        ![props, emits, mixins, base].flat().some((it) => it instanceof UnknownValue)
      return isKnown ? options : new UnknownValue()
    }
    if (/^@?storybook\//.test(callee?.from ?? '') && /^(fn|action)$/.test(callee!.imported)) {
      // A spy with a body is a function like any other.
      return Object.assign(
        () => new UnknownValue(),
        (callee!.imported === 'action' || !first) && { isAction: true },
      )
    }
    // A constant may have been changed since it was declared, so only code that stands in place is its own value.
    return new UnknownValue(isInline ? selfContainedCode(module, node, locals) : undefined)
  }

  private functionOf(module: StaticModule, node: FunctionNode, outer: LazyValue['locals']) {
    const result = node.async || node.generator ? undefined : returnedExpression(node)
    const standIn = (...values: unknown[]) => {
      if (!result) return new UnknownValue()
      const given = values.map((it) =>
        Object(it) === it ? (this.origins.get(it) ?? UNKNOWN) : (it as StaticValue),
      )
      return this.of(module, {
        node: result,
        locals: bindPatterns(
          module,
          outer,
          node.params,
          given.map((it) => () => it),
        ),
      })
    }
    const code = node.type === 'ObjectMethod' ? undefined : selfContainedCode(module, node, outer)
    return Object.assign(standIn, { asWritten: new UnknownValue(code) })
  }
}

/** The code of an expression, if it is plain JavaScript that means the same in any file. */
function selfContainedCode(
  module: StaticModule,
  node: Node,
  locals: LazyValue['locals'],
): string | undefined {
  const isForeign = ({ type }: Node) =>
    /^(TS|JSX|ThisExpression|MetaProperty|Import|Await|ObjectMethod)/.test(type)
  const needsName = referencesIn(node).some(
    ({ name }) => locals.has(name) || module.top.binds(name) || !(name in globalThis),
  )
  return node.start == null || needsName || someNode(node, isForeign) ? undefined : module.textOf(node)
}
