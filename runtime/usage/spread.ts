import { hyphenate, isOn } from '@vue/shared'
import { camelize } from 'vue'
import { forwardedModels, splitArgs, type Shape } from '../render/component-shape'
import type { Args } from '../render/render-context'
import { attributeCode, attributeName, boundValue } from './print-attribute'
import { escapeCode } from './escape'
import { refuse } from '../../contract/refusal'
import type { PrintInput } from './print-input'
import { memberCode } from './literal'
import { ANY_CLASS, type ValueRead, type TagPlan } from '../../contract/usage-plan'
import type { Printer } from './printer'
import { resolveProps } from './resolve-props'
import { isHandler } from './values'

/** Models come first and listeners last. */
const rankOf = (attribute: string) => Number(attribute[0] === '@') - Number(attribute.startsWith('v-model'))

/** The props that args give a wired element, and which of them are models. Must agree with `bindArgs`. */
function wiredProps({ roots, wiring }: PrintInput, shape: Shape): [props: Args, models: string[]] {
  const isFree = (name: string) => !wiring?.bound.includes(camelize(name))
  const props = Object.fromEntries(
    Object.entries(splitArgs(shape, roots.args, wiring?.literals).props).filter(([it]) => isFree(it)),
  )
  // An arg that is named after an event has become its listener, and is read by that name.
  Object.assign(roots.args, props)
  // A component that declares no events may still emit them.
  const isDeclared = (name: string) => name in props && shape.props.has(name)
  const models = [
    ...(shape.events[0] ? shape.models : ['modelValue'].filter(isDeclared)),
    ...forwardedModels(shape, props),
  ].filter(isFree)
  for (const name of models) props[name] ??= undefined
  return [props, models]
}

/**
 * Spells out the spread at index `at`: `v-bind="args"` becomes `v-model="open" label="Save" @close="onClose"`.
 * Returns the new attributes by the index that they replace: the spread's, or that of an attribute it overrides.
 */
export function spreadAttributes(
  { input, script, values }: Printer,
  tag: TagPlan,
  at: number,
  shape?: Shape,
) {
  const { attributes } = tag
  const { spread: source, without } = attributes[at]!
  const [given, models] =
    source === 'wired' ? wiredProps(input, shape!) : [values.rootOf(source!) as Args, []]
  for (const name of models) values.assigned.add(`args.${name}`)
  const texts: string[][] = []
  const spread: string[] = (texts[at] = [])
  /** Members that cannot be an attribute of their own, and go into one `v-bind="{ … }"`. */
  const rest: string[] = []

  // An arg that is unset now must be bound too, if the story sets it later.
  const assigned = [...values.assigned]
    .filter((path) => path.startsWith('args.'))
    .map((path) => path.slice(5))
  const unset =
    source !== 'wired' && source!.path[0] === 'args' ? assigned.filter((key) => !(key in given)) : []

  for (const key of [...Object.keys(given), ...unset]) {
    const value = given[key]
    if (without?.includes(key)) continue
    const read: ValueRead = { path: [...(source === 'wired' ? ['args'] : source!.path), key] }
    const index = attributes.findIndex((it) => it.key === camelize(key))
    const own = attributes[index]
    const isLiteral = own?.name && !own.read
    const isMerged = /^(class|style)$/.test(key) || isOn(key)
    let name = isLiteral ? own.name : attributeName(key, value, shape)
    if (own && !isLiteral) {
      if (isMerged ? value === undefined || isHandler(value, key) : index > at) continue
      if (own.isModel && !values.constantOf(read).length) continue
      if (isMerged || own.isModel) name = undefined
      else texts[index] = []
    }
    if (/^(class|id)$/.test(key)) script.keep(ANY_CLASS)
    const list = isLiteral ? (texts[index] = []) : spread
    if (models.includes(key)) {
      // Unlike a missing boolean prop, one that is bound to undefined is not false.
      if (value === undefined && resolveProps(input.component!, {})[key] === false) read.or = false
      list.push(`v-model${key === 'modelValue' ? '' : `:${hyphenate(key)}`}="${boundValue(values, read)}"`)
    } else if (name) list.push(attributeCode(values, tag, name, read, shape))
    else rest.push(escapeCode(memberCode(key, ''), 'attribute') + boundValue(values, read))
  }
  if (rest[0]) {
    if (attributes.some(({ key }) => key === '')) refuse('Its args cannot be written beside its v-bind.')
    spread.push(`v-bind="{ ${rest.join(', ')} }"`)
  }
  spread.sort((a, b) => rankOf(a) - rankOf(b))
  return texts
}
