import type { Component } from 'vue'
import { SOURCE_PROPERTY, type ComponentSource } from '../../contract/component-source'
import { shared } from './context'

/** Data can have the names of options too, but seldom their types. */
export function isOptionsObject(value: unknown): value is Component {
  if (typeof value !== 'object' || value === null) return false
  const {
    render,
    setup,
    ssrRender,
    template,
    mixins,
    extends: base,
    __file,
  } = value as Record<string, unknown>
  return (
    [render, setup, ssrRender].some((option) => typeof option === 'function') ||
    (typeof template === 'string' && template.includes('<')) ||
    [base, mixins].flat().some(isOptionsObject) ||
    !!(__file ?? carried(value))
  )
}

export const isComponent = (value: unknown): value is Component =>
  typeof value === 'function' || isOptionsObject(value)

/** The newest version of each SFC with source, by its path. A story file keeps the one that it first imported. */
export const hotComponents = shared('components', () => new Map<string, Component>())

const carried = (value: unknown): ComponentSource | undefined => Object(value)[SOURCE_PROPERTY]

export const latest = (component: Component): Component =>
  hotComponents.get(carried(component)?.path ?? '') ?? component

export const sourceOf = (value: unknown): ComponentSource | undefined =>
  carried(value) && carried(latest(value as Component))

export function nameOf(component: Component): string | undefined {
  const { name, __name, __file } = component as Record<string, string | undefined>
  return __file ?? __name ?? (name || undefined)
}
