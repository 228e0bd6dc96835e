import { capitalize, hyphenate, isOn } from '@vue/shared'
import { camelize, toHandlerKey } from 'vue'
import { assetAttributesOf } from '../../contract/assets'
import { isPrimitive, isVisible } from '../../contract/literal-code'
import { attributeValue, isCondensed } from '../../contract/markup-code'
import type { AttributePlan, ValueRead, TagPlan, Term } from '../../contract/usage-plan'
import { isComponent } from '../render/component-identity'
import { shapeOf, type Shape } from '../render/component-shape'
import { isSameData } from '../render/plain-data'
import { classesIn } from './fold'
import { printTerm } from './print-term'
import type { Printer } from './printer'
import { isDefaultOf } from './prop-defaults'
import type { Values } from './values'

/** The tags on which Vue writes `true` as an attribute with no value. On a `<div>`, it writes `disabled="true"`. */
const BOOLEAN_ATTRIBUTES = new Map([
  ['autofocus', /./],
  ['checked', /^input$/],
  ['disabled', /^(button|fieldset|input|optgroup|option|select|textarea)$/],
  ['hidden', /./],
  ['multiple', /^(input|select)$/],
  ['open', /^(details|dialog)$/],
  ['readonly', /./],
  ['required', /^(input|select|textarea)$/],
  ['selected', /^option$/],
])
const FIXED_VALUE_TYPE = /^type=["']?(radio|checkbox|hidden|button|submit|reset)\b/

export const boundValue = (values: Values, value: ValueRead) =>
  values.expression({ value, in: 'attribute', as: 'whole' })

/** The name of the attribute that sets a key of `v-bind`, if there is one. A listener's starts with `@`. */
export function attributeName(key: string, value: unknown, shape?: Shape): string | undefined {
  if (!/^(?!v-)[a-z][\w:-]*$/i.test(key)) return
  const event = hyphenate(key.slice(2))
  if (isOn(key) && typeof value === 'function' && toHandlerKey(camelize(event)) === key) return `@${event}`
  return shape?.props.has(key) && camelize(hyphenate(key)) === key ? hyphenate(key) : key
}

/** Whether Vue gives a text the same meaning in a static attribute as in a bound one. */
function isStatic({ input }: Printer, { tag }: TagPlan, name: string, text: string): boolean {
  if (name === 'class') return isCondensed(text)
  if (name === 'style') return /^[^'"/]*:[^'"/]*$/.test(text)
  // Vue's compiler would turn a relative address in a static attribute into an import.
  const isAsset = assetAttributesOf(input.plan.vue, tag).includes(name)
  return isAsset ? /^https?:\S*$/.test(text) : !/^(is|ref)$/.test(name)
}

/**
 * Whether an element's `value` is state of the DOM. Vue sets a bound one again on each render, but may write a
 * constant one as HTML, where `<textarea>` and `<select>` ignore it.
 */
const hasLiveValue = ({ print }: Printer, { tag, component, attributes }: TagPlan) =>
  component === '' &&
  /^(input|textarea|select|output)$/.test(tag) &&
  !attributes.some(({ key, code }) => key === 'type' && code && FIXED_VALUE_TYPE.test(print(code)))

/** Whether the element is the same without an attribute. */
function isIdle(
  { input, values }: Printer,
  tag: TagPlan,
  name: string,
  read: ValueRead,
  shape?: Shape,
): boolean {
  const known = values.known(read)
  const [value] = known
  const prop = camelize(name)
  if (known.length === 0) return false
  if (value === undefined) {
    const global = [tag.tag, camelize(tag.tag), capitalize(camelize(tag.tag))]
      .map((it) => input.globals?.[it])
      .find(isComponent)
    const { props } = shape ?? (global && tag.component === undefined ? shapeOf(global) : {})
    return !props?.get(prop)?.isFalseWhenAbsent || !!input.omit?.includes(read.path[1] ?? '')
  }
  if (name === 'style') return values.constantOf(read).some((it) => isSameData(it, {}) || it === '')
  if (tag.isNested || !shape?.props.has(prop) || prop === 'modelValue' || shape.models.includes(prop))
    return false
  return (
    (isPrimitive(value) || values.constantOf(read).length > 0) && isDefaultOf(shape.props.get(prop)!, value)
  )
}

/**
 * An attribute as a person would write it: `disabled`, `label="Save"`, `:count="2"`, or `''` where it changes nothing.
 * With `isNeeded` it is printed all the same.
 */
export function attributeCode(
  printer: Printer,
  tag: TagPlan,
  name: string,
  read: ValueRead,
  shape?: Shape,
  isNeeded = false,
): string {
  const { values } = printer
  const classes = name === 'class' ? classesIn(values, read) : undefined
  if (classes === '' || (classes && isCondensed(classes) && isVisible(classes)))
    return classes && `class=${attributeValue(classes)}`
  if (!isNeeded && isIdle(printer, tag, name, read, shape)) return ''
  if (name[0] === '@') {
    // A prop such as `onValidate` looks like a listener, but the component may use its result.
    const isListener = !shape?.props.has(toHandlerKey(camelize(name.slice(1))))
    const isEmpty = values.isEmptyFunction({ ...read, isListener })
    return `${name}="${boundValue(values, { ...read, isListener: isListener || isEmpty })}"`
  }
  if (name === 'value' && hasLiveValue(printer, tag)) return `:value="${values.liveName(read)}"`
  const [value] = values.constantOf(read)
  const isBoolean =
    tag.component === ''
      ? BOOLEAN_ATTRIBUTES.get(name)?.test(tag.tag)
      : shape?.props.get(camelize(name))?.isBoolean
  if (value === true ? isBoolean : value === '' && shape && !shape.props.has(camelize(name))) return name
  return typeof value === 'string' && isVisible(value) && isStatic(printer, tag, name, value)
    ? `${name}=${attributeValue(value)}`
    : `:${name}="${boundValue(values, read)}"`
}

/** An attribute or a directive whose expression args may decide. */
export function termAttributeCode(
  printer: Printer,
  tag: TagPlan,
  { name = '', term, classes = [] }: AttributePlan & { term: Term },
  shape?: Shape,
): string {
  const { folder, script } = printer
  if (name === 'v-bind' || name === 'v-on') {
    const known = folder.fixedValueOf(term)
    const isEmpty = known.some((it) => !it || (it.constructor === Object && Object.keys(it).length === 0))
    return isEmpty ? '' : `${name}="${printTerm(printer, term)}"`
  }
  if (name.startsWith('v-')) {
    const test = folder.evaluate(term, true)
    return test[0] ? '' : `${name}="${test.length > 0 ? 'false' : printTerm(printer, term, true)}"`
  }
  const read = folder.readOf(term)
  const code = read
    ? attributeCode(printer, tag, name, read, shape)
    : `:${name}="${printTerm(printer, term)}"`
  for (const part of classes) if (code.includes(part.slice(1))) script.use(part)
  return code
}
