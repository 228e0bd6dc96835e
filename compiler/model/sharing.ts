// Stories do not touch each other. A mounted story gets its own copy of the lifted data, unless a function that
// stays at module level can reach that data. This finds such data where the code shows it.
import type { Node } from '@babel/types'
import { isPureGlobal } from '../js/built-ins'
import { effectsIn } from '../js/changes'
import { macroNamed } from '../js/macros'
import { isFunction, keyOf } from '../js/parse-script'
import { callOf, type Reference } from '../js/references'
import type { Scripts, Unit } from '../js/scripts'
import { someOutsideFunctions } from '../js/search'
import { makesSpy } from '../js/spies'
import { vueFunction } from '../js/vue-api'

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
export const declaresCode = ({ value }: Unit): boolean =>
  isFunction(value) || /^(Class|TSEnum|TSModule)/.test(value.type)

/** Some names, and those that they mention through the file's functions and classes. */
export const throughCode = (scripts: Scripts, references: { name: string }[]): Set<string> =>
  scripts.namesBehind(references, declaresCode)

/** Whether a node is a call that may make a function which we cannot see. A macro, a spy and `new Date()` make none. */
function isUnknownCall(scripts: Scripts, node: Node): boolean {
  if (!/^(Call|OptionalCall|New|TaggedTemplate)Expression$/.test(node.type)) return false
  const name = 'callee' in node && node.callee.type === 'Identifier' ? node.callee.name : ''
  return (
    !macroNamed(scripts, name) && !makesSpy(scripts, name) && (scripts.binds(name) || !isPureGlobal(name))
  )
}

export const hasUnknownCall = (scripts: Scripts, unit: Unit): boolean =>
  someOutsideFunctions(unit.node, (it) => isUnknownCall(scripts, it))

export const isUnderKey = ({ ancestors }: Pick<Reference, 'ancestors'>, keys: string[]) =>
  ancestors.some(
    (it) => (it.type === 'ObjectProperty' || it.type === 'ObjectMethod') && keys.includes(keyOf(it) ?? ''),
  )

/**
 * The names that must be one object: `shared` for the fields' own functions, `captured` for any other.
 * Vue moves the code that reads the `hoisted` ones out of `<script setup>`, as it does with `defineProps`.
 */
export function findSharing(
  scripts: Scripts,
  lifting: { fields: LiftedCode[]; units: Unit[]; names: Set<string> },
  constants: LiftedCode[],
): Record<'shared' | 'captured' | 'hoisted', Set<string>> {
  const shared = new Set<string>()
  const captured: { name: string }[] = []
  for (const { references, field } of [...lifting.fields, ...constants]) {
    for (const reference of references) {
      const unit = scripts.declarations.get(reference.name)
      const outermost = reference.ancestors.find((it) => isFunction(it) || isUnknownCall(scripts, it))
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

  const hoisted = new Set(
    scripts.units
      .filter(({ references }) => references.some(({ name }) => vueFunction(name).isHoisted))
      .flatMap(({ references }) => references.map(({ name }) => name)),
  )
  const effects = effectsIn(scripts)
  const changed = new Set(lifting.units.flatMap((unit) => [...effects.of(unit, 'running').changes.keys()]))
  for (const unit of lifting.units.filter(({ names }) => names.some((name) => lifting.names.has(name)))) {
    // Two classes of one name would disagree about `instanceof`, and two functions about their members.
    const isOneCode =
      declaresCode(unit) && (/^(Class|TS)/.test(unit.node.type) || changed.has(unit.names[0]!))
    captured.push(...unit.names.filter((name) => isOneCode || hoisted.has(name)).map((name) => ({ name })))
  }
  return { shared, captured: throughCode(scripts, captured), hoisted }
}
