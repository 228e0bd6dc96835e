import type { Node } from '@babel/types'
import { methodCall } from '../../compiler/formats/csf/story-fields'
import { isCallOfName, isFunction, withoutCasts } from '../../compiler/js/parse-script'
import { referencesIn } from '../../compiler/js/references'
import { someNode } from '../../compiler/js/search'
import { makesSpy, spyBodyOf } from '../../compiler/js/spies'
import { StaticObject, UNKNOWN, type LazyValue, type StaticValue } from '../../compiler/js/static-value'
import { UnknownValue } from '../../contract/unknown-value'
import type { ModuleCode, StaticModule } from '../../host/static-module'

/** The constructors that a prop's `type` may name. */
export const PROP_TYPES = new Map(
  [String, Number, Boolean, Array, Object, Function, Date, Symbol].map((it) => [it.name, it]),
)

const PLAIN_MEMBER = { enumerable: true, writable: true, configurable: true }

/**
 * Makes JavaScript values of what static evaluation has found, for Usage's printer. Data becomes data. A function
 * becomes one with an unknown result, and an SFC an object with its props. All else is an `UnknownValue`.
 * What would be one object in the browser is one object here, since the printer finds a value's name by its identity.
 */
export class Replicas {
  private readonly made = new Map<unknown, unknown>()

  constructor(private readonly sfcOf: (module: StaticModule, values: Replicas) => object) {}

  of(from: StaticModule, code: LazyValue): unknown {
    const module = from.homeOf(code)
    const value = module.of(code)
    return value === UNKNOWN && !code.computed ? this.ofCode(module, code) : this.ofStatic(module, value)
  }

  /** The values of some top-level names. */
  ofNames(module: StaticModule, names: string[]): Record<string, unknown> {
    return Object.fromEntries(names.map((name) => [name, this.of(module, module.codeOfName(name))]))
  }

  ofStatic(module: StaticModule, value: StaticValue): unknown {
    if (value === UNKNOWN) return new UnknownValue()
    if (typeof value !== 'object' || value === null) return value
    if (this.made.has(value)) return this.made.get(value)
    const isOpen = value instanceof StaticObject && !value.entries()
    const made = isOpen ? new UnknownValue() : Array.isArray(value) ? [] : {}
    this.made.set(value, made)
    for (const [key, member] of isOpen ? [] : Array.isArray(value) ? value.entries() : value.members) {
      // An assignment would take the key `__proto__` for the prototype.
      Object.defineProperty(made, key, { ...PLAIN_MEMBER, value: this.of(module, member) })
    }
    return made
  }

  /** Sets the value of an expression, and of every other name for it. Call it before they are asked for. */
  assume(module: StaticModule, code: LazyValue, value: object): void {
    this.made.set(this.identify(module, code).key, value)
  }

  /** Where a value is defined, and a key that all other code for that value has too. */
  private identify(module: StaticModule, code: LazyValue) {
    const definition = module.definitionOf(code)
    const node = withoutCasts(code.node)
    const name = node.type === 'Identifier' && !code.locals.has(node.name) ? node.name : undefined
    if (!definition) return { name, key: name ? `${module.path}#${name}` : code }
    if (definition.kind !== 'code') return { definition, key: definition.home }
    // Code in a loop gives another value for each item.
    return { definition, key: definition.locals.size === 0 ? definition.node : code }
  }

  private ofCode(module: StaticModule, code: LazyValue): unknown {
    const { definition, name, key } = this.identify(module, code)
    if (this.made.has(key)) return this.made.get(key)
    // While a value is being made it is unknown, which ends a cycle.
    this.made.set(key, new UnknownValue())
    if (definition?.kind === 'sfc') this.made.set(key, this.sfcOf(definition.home, this))
    if (definition?.kind === 'code')
      this.made.set(key, this.ofExpression(definition, definition.node === withoutCasts(code.node)))
    if (name && PROP_TYPES.has(name) && !module.top.binds(name)) this.made.set(key, PROP_TYPES.get(name))
    return this.made.get(key)
  }

  private ofExpression(code: ModuleCode, isInline: boolean): unknown {
    const { home: module, node, locals } = code
    const isGetter = node.type === 'ObjectMethod' && node.kind !== 'method'
    if (isFunction(node) && !isGetter) {
      const asWritten = new UnknownValue(selfContainedCode(code))
      const mountsOther = /\bmount\(\s*[^\s)]/.test(module.textOf(node))
      const replica = Object.assign(() => new UnknownValue(), { asWritten, mountsOther })
      return Object.defineProperty(replica, 'length', { value: node.params.length })
    }
    const [first, second] = module.top.callsVue(node, 'defineComponent') ? node.arguments : []
    if (first && !second) {
      const options = this.of(module, module.code(first, locals))
      const { props, emits, mixins, extends: base } = Object(options)
      const isKnown =
        typeof options === 'object' &&
        ![props, emits, mixins, base].flat().some((it) => it instanceof UnknownValue)
      return isKnown ? options : new UnknownValue()
    }
    if (isCallOfName(node) && makesSpy(module.top, node.callee.name)) {
      // A spy with a body is a function like any other.
      const body = spyBodyOf(module.top, node)
      const isEmpty = !body || (isCallOfName(body) && makesSpy(module.top, body.callee.name))
      return Object.assign(() => new UnknownValue(), isEmpty && { isAction: true })
    }
    // Before each story, Storybook takes back what a method has told a spy to do.
    const spy = methodCall(node).method?.startsWith('mock') && methodCall(node).object
    if (spy && !module.source.text.includes('restoreMocks')) return this.of(module, module.code(spy, locals))
    // A constant may have been changed since it was declared, so only code that stands in place is its own value.
    return new UnknownValue(isInline ? selfContainedCode(code) : undefined)
  }
}

/** The code of an expression, if it is plain JavaScript that means the same in any file. */
function selfContainedCode({ home: module, node, locals }: ModuleCode): string | undefined {
  const isForeign = ({ type }: Node) =>
    /^(TS|JSX|ThisExpression|MetaProperty|Import|Await|ObjectMethod)/.test(type)
  const needsName = referencesIn(node).some(
    ({ name }) => locals.has(name) || module.top.binds(name) || !(name in globalThis),
  )
  return node.start == null || needsName || someNode(node, isForeign) ? undefined : module.textOf(node)
}
