import { hyphenate, isKnownHtmlAttr, isOn } from '@vue/shared'
import { camelize } from 'vue'
import { propertyCode } from '../../contract/literal-code'
import { escapeCode } from '../../contract/markup-code'
import { modifiersOf } from '../../contract/public-names'
import { refuse } from '../../contract/refusal'
import { UnknownValue } from '../../contract/unknown-value'
import { ANY_CLASS, type TagPlan, type ValueRead } from '../../contract/usage-plan'
import { propsFromArgs, type Model, type Shape } from '../render/component-shape'
import type { Args } from '../render/render-context'
import { isOnlySpy } from '../storybook/spies'
import { attributeCode, attributeName, boundValue } from './print-attribute'
import type { Printer } from './printer'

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
function wiredMembers({ input, values: { assigned } }: Printer, shape: Shape): Member[] {
  const {
    roots: { args },
    wiring,
    omit,
  } = input
  const { props, models } = propsFromArgs(shape, args, wiring)
  // An arg that is named after an event has become its listener.
  const argOf = (key: string) =>
    key in args ? key : Object.keys(args).find((it) => args[it] === props[key])!
  // `defineModel` keeps the value itself while no parent gives one. It declares a prop for its modifiers.
  const isIdle = ({ prop, arg }: Model) =>
    args[arg] === undefined && !assigned.has(`args.${arg}`) && shape.props.has(modifiersOf(prop))
  const modelArgs = models.filter((it) => !isIdle(it) && !omit?.includes(it.arg)).map(({ arg }) => arg)
  return [...new Set([...Object.keys(props), ...modelArgs])].map((key) => {
    const isModel = modelArgs.includes(key)
    return { key, arg: isModel ? key : argOf(key), value: props[key], isModel }
  })
}

function spreadMembers({ input, values }: Printer, { path }: ValueRead, given: unknown): Member[] {
  if (given instanceof UnknownValue) refuse('It spreads a value that only running the story would give.')
  // An arg that is unset now must be bound too, if the story sets it later.
  const assigned = [...values.assigned].flatMap(
    (it) => (path[0] === 'args' && /^args\.(.*)/.exec(it)?.[1]) || [],
  )
  const all = given as Args
  // A decorator that adds such a listener writes the value back to the args, as `v-model` would.
  const updaters = Object.keys(all).filter(
    (key) =>
      path[0] === 'args' &&
      key.startsWith('onUpdate:') &&
      typeof all[key] === 'function' &&
      !isOnlySpy(all[key]) &&
      input.isReplaced?.(key),
  )
  const models = updaters.map((key) => camelize(key.slice('onUpdate:'.length)))
  const keys = new Set([...Object.keys(all).filter((key) => !updaters.includes(key)), ...assigned, ...models])
  return [...keys].map((key) => ({ key, arg: key, value: all[key], isModel: models.includes(key) }))
}

/** Whether a member would only end up in the DOM, as an attribute that means nothing there. */
function isStray({ key, value }: Member, tag: TagPlan, source: ValueRead | 'wired', shape?: Shape): boolean {
  if (isOn(key) || shape?.props.has(camelize(key))) return false
  if (isOnlySpy(value)) return true
  if (source === 'wired') return false
  if (shape && isSlotArg(key, tag, shape)) return true
  if (source.path[0] !== 'inherited' || GLOBAL_ATTRIBUTE.test(key)) return false
  const isControl = /^(a|button|input|select|textarea|img|form|label|details|dialog)$/.test(tag.tag)
  return tag.component === ''
    ? !isControl || !isKnownHtmlAttr(key)
    : !!shape?.inheritsAttrs && !isKnownHtmlAttr(key)
}

const GLOBAL_ATTRIBUTE = /^(class|style|id|title|hidden|role|lang|dir|tabindex)$|^(aria|data)-/

/** Whether a member is meant for a slot, so that a spread would only leave it in the DOM as an attribute. */
function isSlotArg(key: string, { slots = [], wired }: TagPlan, shape: Shape): boolean {
  // Where any name may be a prop, only the slots that we fill ourselves are sure.
  if (shape.isOpen) return !!wired && slots.includes(key) && shape.inheritsAttrs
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
  const all =
    source === 'wired'
      ? wiredMembers(printer, shape!)
      : spreadMembers(printer, source!, values.rootOf(source!))
  const isLeftOut = (it: Member) => isStray(it, tag, source!, shape) && !shape?.readsAttribute(it.key)
  const leftOut = new Set(all.filter(isLeftOut))
  for (const { key } of leftOut) input.strays?.add(key)
  const members = all.filter((it) => !without.includes(it.key) && !leftOut.has(it))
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
      if (
        isMerged
          ? value === undefined || values.isEmptyFunction(read)
          : index > at && !(tag.isRoot && key in Object(input.roots.inherited))
      )
        continue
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
      if (value === undefined && shape?.props.get(prop)?.isFalseWhenAbsent) read.or = false
      list.push(`v-model${prop === 'modelValue' ? '' : `:${hyphenate(prop)}`}="${boundValue(values, read)}"`)
    } else if (name) {
      // A default that the author wrote on the element stays, and so does one that overrides an object's value.
      const isWritten = isLiteral && value !== '' && input.wiring?.literals[name] === value
      list.push(attributeCode(printer, tag, name, read, shape, !!isWritten || followsObject))
    } else rest.push(escapeCode(propertyCode(key, ''), 'attribute') + boundValue(values, read))
  }
  if (rest[0]) {
    if (attributes.some(({ key }) => key === ''))
      refuse('Its args cannot be written beside its v-bind. Bind the members of that object one by one.')
    spread.push(`v-bind="{ ${rest.join(', ')} }"`)
  }
  spread.sort((a, b) => rankOf(a) - rankOf(b))
  return texts
}
