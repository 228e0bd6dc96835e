import { isObject } from '@vue/shared'
import type { Component } from 'vue'
import { SOURCE_PROPERTY, type ComponentSource } from '../../contract/component-source'
import { previewState } from '../storybook/preview-state'
import { sfcNamesOf } from '../storybook/vue-internals'

/** Tells a component's options from data. Data may have a key such as `template`, so the value's type is checked too. */
export function isOptionsObject(value: unknown): value is Component {
  if (!isObject(value)) return false
  const { render, setup, ssrRender, template, mixins, extends: base } = value
  // `{ args, render }` is a part of a story, which others spread.
  const hasStoryFields = 'args' in value || 'argTypes' in value
  return (
    [!hasStoryFields && render, setup, ssrRender].some((option) => typeof option === 'function') ||
    (typeof template === 'string' && template.includes('<')) ||
    [base, mixins].flat().some(isOptionsObject) ||
    !!(sfcNamesOf(value).file ?? attachedSource(value))
  )
}

export const isComponent = (value: unknown): value is Component =>
  typeof value === 'function' || isOptionsObject(value)

export const hasVueOptions = (value: object): boolean =>
  ['props', 'emits', '__vccOpts'].some((key) => key in value)

/**
 * Whether the tag of a JSX element looks like Vue's, and not React's. A function does, if it has Vue's options, or takes the
 * second parameter that React gives only to a class.
 */
export const isVueTag = (value: unknown): value is Component =>
  typeof value === 'function'
    ? hasVueOptions(value) || (value.length > 1 && !value.prototype?.isReactComponent)
    : isOptionsObject(value) && !('$$typeof' in value)

const attachedSource = (value: unknown): ComponentSource | undefined => Object(value)[SOURCE_PROPERTY]

/** The version of a component that the last hot update brought, or else the component itself. */
export const latestVersionOf = (component: Component): Component =>
  previewState.hotComponents.get(attachedSource(component)?.path ?? '') ?? component

export const sourceOf = (value: unknown): ComponentSource | undefined =>
  attachedSource(value) && attachedSource(latestVersionOf(value as Component))

/** Whether the component's setup awaits. */
export const isAsync = (component: Component): boolean =>
  !!sourceOf(component)?.isAsync || Reflect.get(component, 'setup')?.constructor.name === 'AsyncFunction'

export function displayNameOf(component: Component): string | undefined {
  const { file, name } = sfcNamesOf(component)
  return file ?? name ?? (component.name || undefined)
}
