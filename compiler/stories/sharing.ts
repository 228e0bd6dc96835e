// Rule 2: stories do not touch each other. A mounted story gets its own copy of the lifted data, unless a function that
// stays at module level can reach that data. This finds such data where the code shows it, and the calls whose result must tell.
import type { Node } from '@babel/types'
import { walk } from 'vue/compiler-sfc'
import { makesSpy } from '../sfc/flow/known-calls'
import { macroNamed } from '../sfc/macros'
import { isCallOfName, isFunction, keyOf, withoutCasts } from '../sfc/parse-script'
import { callOf, type Reference } from '../sfc/references'
import type { Scripts, Unit } from '../sfc/scripts'

/** The fields that hold functions. Whatever they mention, such a function may keep. */
const FUNCTION_FIELDS = [
  'play',
  'loaders',
  'decorators',
  'beforeEach',
  'afterEach',
  'experimental_afterEach',
  'render',
  'mount',
]

/** A field's value, or a declaration that a field needs. */
export interface LiftedCode {
  node: Node
  references: Reference[]
  /** The name of the field, or `''` for an object of fields. Missing for a declaration. */
  field?: string
}

/** Whether a unit only declares a function, a class, an enum or a namespace. */
export function declaresCode(unit: Unit): boolean {
  const node = withoutCasts(unit.constantValue ?? unit.node)
  return isFunction(node) || /^(Class|TSEnum|TSModule)/.test(node.type)
}

/** Some names, and those that they mention through the file's functions and classes. */
export function throughCode(scripts: Scripts, references: { name: string }[]): Set<string> {
  const names = new Set(references.map(({ name }) => name))
  // The set grows while it is visited.
  for (const name of names) {
    const unit = scripts.declarations.get(name)
    if (unit && declaresCode(unit)) for (const { name } of unit.references) names.add(name)
  }
  return names
}

const isCall = (scripts: Scripts, node: Node) =>
  /^(Call|OptionalCall|New|TaggedTemplate)Expression$/.test(node.type) &&
  !(isCallOfName(node) && macroNamed(scripts, node.callee.name))

export const isUnderKey = ({ ancestors }: Reference, keys: string[]) =>
  ancestors.some(
    (it) => (it.type === 'ObjectProperty' || it.type === 'ObjectMethod') && keys.includes(keyOf(it) ?? ''),
  )

/** The names that must be one object: `shared` for the fields' own functions, `captured` for any other. */
export function findSharing(
  scripts: Scripts,
  code: LiftedCode[],
): { shared: Set<string>; captured: Set<string> } {
  const shared = new Set<string>()
  const captured: Reference[] = []
  for (const { references, field } of code) {
    for (const reference of references) {
      const unit = scripts.declarations.get(reference.name)
      const outermost = reference.ancestors.find((it) => isFunction(it) || isCall(scripts, it))
      const isKept = outermost ? isFunction(outermost) : !!unit && declaresCode(unit) && !callOf(reference)
      const isForFunction = FUNCTION_FIELDS.includes(field ?? '') || isUnderKey(reference, FUNCTION_FIELDS)
      if (isForFunction || (isKept && field !== undefined)) shared.add(reference.name)
      else if (isKept) captured.push(reference)
    }
  }
  // The set grows while it is visited.
  for (const name of shared) {
    const unit = scripts.declarations.get(name)
    for (const it of unit?.references ?? []) {
      const other = scripts.declarations.get(it.name)
      if (it.isDeferred || (other && declaresCode(other) && !callOf(it))) shared.add(it.name)
    }
  }
  return { shared, captured: throughCode(scripts, captured) }
}

/** A call whose result may hold a new function, which could reach the `names` that the call mentions. */
export interface WatchedCall {
  node: Node
  names: string[]
}

/** The outermost calls of some code, outside its functions. */
export function callsIn(scripts: Scripts, { node: root, references }: LiftedCode): WatchedCall[] {
  const calls = new Map<Node, Reference[]>()
  walk(root, {
    enter(this: { skip(): void }, node: Node) {
      if (isFunction(node)) return this.skip()
      // An optional chain must be taken whole, or it would no longer stop at a missing value.
      const isChain =
        node.type === 'OptionalMemberExpression' && withoutCasts(node.object).type !== 'Identifier'
      if (!isCall(scripts, node) && !isChain) return
      calls.set(node, [])
      this.skip()
    },
  })
  for (const reference of references)
    calls.get(reference.ancestors.find((it) => calls.has(it))!)?.push(reference)
  return [...calls]
    .filter(
      ([node]) => !(isCallOfName(node) && makesSpy(scripts, node.callee.name) && node.arguments.length === 0),
    )
    .map(([node, references]) => ({
      node,
      names: [...throughCode(scripts, references)].filter((name) => scripts.declarations.has(name)),
    }))
}
