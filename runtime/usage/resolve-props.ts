import { hyphenate } from '@vue/shared'
import { camelize, type Component } from 'vue'
import { propOptions, shapeOf } from '../render/component-shape'
import { readUserValue } from '../../contract/refusal'
import { isFalseWhenAbsent } from './prop-defaults'
import type { Args } from '../render/render-context'

/** What a component sees of the props that it is given: with its defaults, and with booleans cast as Vue does. */
export function resolveProps(component: Component, given: Args): Args {
  const passed = Object.fromEntries(Object.entries(given).map(([name, value]) => [camelize(name), value]))
  const casts = shapeOf(component).props
  const resolved: Args = {}
  for (const [name, options] of propOptions(component)) {
    const { type = options, default: preset } = Object(options)
    let value = passed[name]
    if (value === undefined)
      value = typeof preset === 'function' && type !== Function ? readUserValue(() => preset(passed)) : preset
    if (value === undefined && isFalseWhenAbsent(options)) value = false
    // `defineModel` declares such a prop beside each model.
    if (value === undefined && name.endsWith('Modifiers')) continue
    resolved[name] = (casts.get(name) && (value === '' || value === hyphenate(name))) || value
  }
  return resolved
}
