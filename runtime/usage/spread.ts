import { hyphenate, isOn } from '@vue/shared'
import { camelize } from 'vue'
import { propsFromArgs, type Shape } from '../render/component-shape'
import type { Args } from '../render/render-context'
import { attributeCode, attributeName, boundValue } from './print-attribute'
import { escapeCode } from './escape'
import { refuse } from '../../contract/refusal'
import type { PrintInput } from './print-input'
import { memberCode } from './literal'
import { ANY_CLASS, type ValueRead, type TagPlan } from '../../contract/usage-plan'
import type { Printer } from './printer'
import { isFalseWhenAbsent } from './prop-defaults'
import { UnknownValue } from '../../contract/unknown-value'

/** Models come first and listeners last. */
const rankOf = (attribute: string) => Number(attribute[0] === '@') - Number(attribute.startsWith('v-model'))

/** A member of a spread. `key` is the prop that it sets, and `arg` its name among the args. */
interface Member {
  key: string
  arg: string
  value: unknown
  isModel?: boolean
}

/** The members that args give a wired element, as `bindArgs` does for the story. */
function wiredMembers({ roots: { args }, wiring, omit }: PrintInput, shape: Shape): Member[] {
  const { props, models } = propsFromArgs(shape, args, wiring)
  // An arg that is named after an event has become its listener.
  const argOf = (key: string) =>
    key in args ? key : Object.keys(args).find((it) => args[it] === props[key])!
  const modelArgs = models.map(({ arg }) => arg).filter((arg) => !omit?.includes(arg))
  return [...new Set([...Object.keys(props), ...modelArgs])].map((key) => {
    const isModel = modelArgs.includes(key)
    return { key, arg: isModel ? key : argOf(key), value: props[key], isModel }
  })
}

function spreadMembers({ values }: Printer, { path }: ValueRead, given: unknown): Member[] {
  if (given instanceof UnknownValue) refuse('It spreads a value that only running the story would give.')
  // An arg that is unset now must be bound too, if the story sets it later.
  const assigned = [...values.assigned].flatMap(
    (it) => (path[0] === 'args' && /^args\.(.*)/.exec(it)?.[1]) || [],
  )
  const keys = new Set([...Object.keys(given as Args), ...assigned])
  return [...keys].map((key) => ({ key, arg: key, value: (given as Args)[key] }))
}

/** Whether a member is meant for a slot, so that a spread would only leave it in the DOM as an attribute. */
function isSlotArg(key: string, { slots = [] }: TagPlan, shape?: Shape): boolean {
  if (!shape || shape.isOpen || shape.props.has(camelize(key))) return false
  const isSlot = [...slots, ...(shape.slots ?? []), ...shape.declaredSlots].includes(key)
  return key === 'default' || (isSlot && shape.inheritsAttrs)
}

/**
 * Spells out the spread at index `at`: `v-bind="args"` becomes `v-model="open" label="Save" @close="() => {}"`.
 * Returns the new attributes by the index that they replace: the spread's, or that of an attribute it overrides.
 */
export function spreadAttributes(printer: Printer, tag: TagPlan, at: number, shape?: Shape) {
  const { input, script, values, print } = printer
  const { attributes } = tag
  const { spread: source, without = [] } = attributes[at]!
  const members =
    source === 'wired'
      ? wiredMembers(input, shape!)
      : spreadMembers(printer, source!, values.rootOf(source!)).filter(
          ({ key }) => !without.includes(key) && !isSlotArg(key, tag, shape),
        )
  const followsObject = attributes.slice(0, at).some(({ key }) => key === '')
  const texts: string[][] = []
  const spread: string[] = (texts[at] = [])
  /** Members that cannot be an attribute of their own, and go into one `v-bind="{ … }"`. */
  const rest: string[] = []

  for (const { key, arg, value, isModel } of members) {
    const isStyling = key === 'class' || key === 'style'
    const read: ValueRead = {
      path: [...(source === 'wired' ? ['args'] : source!.path), arg],
      handsOn: tag.component === '' || isStyling ? undefined : 'value',
      isListener: isOn(key) && !shape?.props.has(key),
    }
    const [own, secondOwn] = attributes.filter((it) => it.key === camelize(key))
    const index = attributes.indexOf(own!)
    const isLiteral = own?.name && !own.read && !own.term
    const isMerged = isStyling || isOn(key)
    let name = isLiteral ? own.name : attributeName(key, value, shape)
    if (own && !isLiteral) {
      if (isMerged ? value === undefined || values.isEmptyFunction(read) : index > at) continue
      if (own.isModel && !values.constantOf(read).length) continue
      const joinsClass = key === 'class' && !secondOwn && own.code && print(own.code).startsWith('class')
      if ((isMerged && !joinsClass) || own.isModel) name = undefined
      else if (!isMerged) texts[index] = []
    }
    if (/^(class|id)$/.test(key)) script.keep(ANY_CLASS)
    const list = isLiteral ? (texts[index] = []) : spread
    if (isModel) {
      const prop = camelize(key)
      values.assigned.add(`args.${arg}`)
      // Unlike a missing boolean prop, one that is bound to undefined is not false.
      if (value === undefined && isFalseWhenAbsent(shape!.options.get(prop))) read.or = false
      list.push(`v-model${prop === 'modelValue' ? '' : `:${hyphenate(prop)}`}="${boundValue(values, read)}"`)
    } else if (name) {
      // A default that the author wrote on the element stays, and so does one that overrides an object's value.
      const isWritten = isLiteral && value !== '' && input.wiring?.literals[name] === value
      list.push(attributeCode(printer, tag, name, read, shape, !!isWritten || followsObject))
    } else rest.push(escapeCode(memberCode(key, ''), 'attribute') + boundValue(values, read))
  }
  if (rest[0]) {
    if (attributes.some(({ key }) => key === '')) refuse('Its args cannot be written beside its v-bind.')
    spread.push(`v-bind="{ ${rest.join(', ')} }"`)
  }
  spread.sort((a, b) => rankOf(a) - rankOf(b))
  return texts
}
