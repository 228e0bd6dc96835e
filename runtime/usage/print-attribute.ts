import { hyphenate, isOn } from '@vue/shared'
import { camelize, toHandlerKey } from 'vue'
import type { Shape } from '../render/component-shape'
import { attributeValue, isCondensed, isVisible } from './escape'
import type { ValueRead, TagPlan } from '../../contract/usage-plan'
import type { Values } from './values'

const BOOLEAN_ATTRIBUTE = /^(autofocus|checked|disabled|hidden|multiple|open|readonly|required|selected)$/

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
function isStatic({ tag }: TagPlan, name: string, text: string): boolean {
  if (name === 'class') return isCondensed(text)
  if (name === 'style') return /^[^'"/]*:[^'"/]*$/.test(text)
  // Vue's compiler would turn a relative address in a static attribute into an import.
  const isAsset = /^(img|image|source|use|video) (src|srcset|poster|.*href)$/.test(`${tag} ${name}`)
  return isAsset ? /^https?:\S*$/.test(text) : !/^(is|ref)$/.test(name)
}

/** An attribute as a person would write it: `disabled`, `label="Save"`, `:count="2"`, or `''` for `undefined`. */
export function attributeCode(
  values: Values,
  tag: TagPlan,
  name: string,
  read: ValueRead,
  shape?: Shape,
): string {
  const constant = values.constantOf(read)
  const [value] = constant
  if (constant.length > 0 && value === undefined) return ''
  if (name[0] === '@') return `${name}="${boundValue(values, read)}"`
  const isBoolean = tag.component === '' ? BOOLEAN_ATTRIBUTE.test(name) : shape?.props.get(camelize(name))
  if (value === true ? isBoolean : value === '' && shape && !shape.props.has(camelize(name))) return name
  return typeof value === 'string' && isVisible(value) && isStatic(tag, name, value)
    ? `${name}=${attributeValue(value)}`
    : `:${name}="${boundValue(values, read)}"`
}
