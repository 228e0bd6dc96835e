import { camelize } from 'vue'
import { readUserValue } from '../../contract/refusal'
import type { Shape } from '../render/component-shape'
import { isSameData } from '../render/plain-data'
import { castValue, type Prop } from '../render/prop'
import type { Args } from '../render/render-context'

/** Whether a default's factory only writes out data. Any other may count, inject or read other props. */
const isLiteralFactory = (factory: () => unknown) =>
  factory.length === 0 &&
  !/[\w$\])]\s*\(|\+\+|--|\bthis\b|[\w$\]]\.[a-z_$]/i.test(
    String(factory).replace(/^[^)]*\)|\breturn\b/g, ''),
  )

/** Whether a component sees the same value if the prop is left out. */
export function isDefaultOf(
  { required, isFalseWhenAbsent, default: preset, factory }: Prop,
  value: unknown,
): boolean {
  if (required) return false
  if (isFalseWhenAbsent) return value === false
  return factory ? isLiteralFactory(factory) && isSameData(factory(), value) : Object.is(preset, value)
}

/** What a component sees of the props that it is given: with its defaults, and with booleans cast as Vue does. */
export function resolveProps({ props }: Shape, given: Args): Args {
  const passed = Object.fromEntries(Object.entries(given).map(([name, value]) => [camelize(name), value]))
  const resolved: Args = {}
  for (const [name, prop] of props) {
    const { factory } = prop
    let value = passed[name]
    if (value === undefined) value = factory ? readUserValue(() => factory(passed)) : prop.default
    if (value === undefined && prop.isFalseWhenAbsent) value = false
    // `defineModel` declares such a prop beside each model.
    if (value === undefined && name.endsWith('Modifiers')) continue
    resolved[name] = castValue(prop, name, value)
  }
  return resolved
}
