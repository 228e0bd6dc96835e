import type { Component } from 'vue'
import { SOURCE_PROPERTY, type ComponentSource } from './component-source'
import { shared } from './context'

const OPTIONS = ['render', 'setup', 'template', 'ssrRender', 'extends', 'mixins', '__file', SOURCE_PROPERTY]

export const isOptionsObject = (value: unknown): value is Component =>
  typeof value === 'object' &&
  value !== null &&
  OPTIONS.some((name) => {
    const option = Reflect.get(value, name)
    // Data can have such names too, as a table's column has `render`, but seldom these types.
    return name === 'template' ? typeof option === 'string' && option.includes('<') : option !== undefined
  })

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
