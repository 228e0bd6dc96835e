import { mergeProps, type Component } from 'vue'
import { sourceOf } from '../render/component-identity'
import type { Args } from '../render/render-context'
import { valueAt } from '../usage/arg-state'
import { withoutArgs } from '../usage/omit'
import type { SfcInput } from '../usage/print-sfc'
import type { CsfPrintInput } from './csf-input'
import { holesIn } from './fill-template'

/** The SFC with source that is all that a story renders, with what the story gives it. That SFC is then the example. */
export function exampleIn({
  story,
  content,
  omit,
  argTypes,
  ...given
}: CsfPrintInput): (SfcInput & { component: Component }) | undefined {
  const args = withoutArgs(given.args, omit)
  const ifExample = (component: unknown, props: Args, slots: Args = {}) =>
    sourceOf(component) && story?.before === undefined
      ? { component: component as Component, props, slots, argTypes, fallsThrough: true }
      : undefined
  if (!('file' in content)) {
    const slots = content.slots.map((name) => [name, args[name]])
    return ifExample(content.component, withoutArgs(args, content.slots), Object.fromEntries(slots))
  }
  const { sole, parts } = content.plans[0]!
  if (!sole || (parts[0] !== undefined && !holesIn(content.template, parts))) return
  const roots = { args, item: content.captured, stories: content.file.values }
  const props = sole.props.map(({ key, read, without }) => {
    const value = valueAt(roots, [...read.path, ...(read.keys ?? [])]) ?? read.or
    return key === undefined ? withoutArgs(value as Args, without) : { [key]: value }
  })
  const component =
    content.components?.[sole.name] ??
    (parts[0] === undefined && (content.captured?.[sole.name] ?? content.file.bindings[sole.name]))
  return ifExample(component, mergeProps(...props))
}
