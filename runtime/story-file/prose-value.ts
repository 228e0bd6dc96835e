import type { Component } from 'vue'
import { VALUE_FIELD } from '../../contract/generated-names'
import type { Layer } from '../../contract/story-data'
import { passMark } from '../csf/registry'
import { renderWithArgs } from '../render/bind-args'
import { isOptionsObject, sourceOf } from '../render/component-identity'
import { propsOf } from '../render/component-shape'
import { hintsIn } from '../render/enhancer-hints'
import type { Args, Context } from '../render/render-context'
import { annotationsOf } from '../storybook/story-context'

const STORY_FIELDS =
  /^(args|argTypes|parameters|decorators|loaders|play|globals|tags|mount|(before|after)Each)$/

/** Turns the JavaScript body of a story on a page into the fields that it stands for. Other layers pass through. */
export function withValueFields(layer: Layer): Layer {
  if (!(VALUE_FIELD in Object(layer))) return layer
  const [given, components] = layer[VALUE_FIELD] as [unknown, Record<string, Component>]
  const value = annotationsOf(given)
  if (typeof value === 'string') return { render: renderOf(() => value, components) }
  // Both a CSF story and a component can have `render`, so the other keys decide. Rendering refuses any other value.
  const isStory =
    typeof value === 'function' ||
    (Object(value) === value && !isOptionsObject({ ...value, render: undefined }))
  if (!isStory) return { story: value }

  const fields = Object.fromEntries(Object.entries(value).filter(([name]) => STORY_FIELDS.test(name)))
  const render = typeof value === 'function' ? value : value.render
  return { ...fields, render: render && renderOf(render, components) }
}

/** Wraps a story function, which as in Storybook 6 may return a template as text, or options whose props are args. */
function renderOf(render: (args: Args, context: Context) => unknown, components: Record<string, Component>) {
  return (args: Args, context: Context) => {
    const result = render(args, withArgTypes(context))
    if (typeof result === 'string') return { template: result, components, setup: () => ({ args, context }) }
    const takesArgs =
      isOptionsObject(result) && 'template' in result && 'props' in result && !sourceOf(result)
    if (!takesArgs) return result
    const component = { inheritAttrs: false, ...result }
    return passMark(result, () => renderWithArgs(component, args))
  }
}

/** Storybook 11 throws on a read of `argTypes`, whose keys a story function of Storybook 6 takes as its props. */
function withArgTypes(context: Context): Context {
  if (Reflect.has(context, 'argTypes')) return context
  const { args, component, parameters } = context
  const names = [...(component ? propsOf(component).keys() : []), ...Object.keys(args)]
  const argTypes = {
    ...Object.fromEntries(names.map((name) => [name, { name }])),
    ...hintsIn(parameters)?.declared,
  }
  return { ...context, argTypes: argTypes as Context['argTypes'] }
}
