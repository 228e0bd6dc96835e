import type { Component } from 'vue'
import { VueSfcError } from '../../contract/error'
import { isComponent, nameOf, sourceOf } from './components'
import type { Context } from './context'
import type { StorySource } from '../../contract/messages'
import { usageOfComponent } from '../usage'

/** Throws unless `value` is a component. `taker` names what was given it. */
export function checkComponent(value: unknown, taker: string): asserts value is Component {
  if (isComponent(value)) return
  const isModule = isComponent(Object(value).default)
  const kind = isModule
    ? 'a module'
    : value instanceof Promise
      ? 'a promise'
      : Array.isArray(value)
        ? 'a list'
        : ''
  const given =
    kind || (value == null ? value : typeof value === 'object' ? 'another object' : `a ${typeof value}`)
  throw new VueSfcError(
    'NOT_A_COMPONENT',
    `${taker} takes a Vue component, but was given ${given}.`,
    "Pass the default import of an SFC: import Example from './Example.vue'.",
  )
}

const warned = new WeakSet<object>()

export function warnIfNoSource(component: Component): void {
  if (sourceOf(component) || warned.has(component)) return
  warned.add(component)
  const problem = `${nameOf(component) ?? 'This component'} does not carry its source, so none is shown.`
  const fix = 'Add <include-source/> to its file, or name the file *.story.vue.'
  console.warn(new VueSfcError('NO_SOURCE', problem, fix).message)
}

export const isAsync = (component: Component): boolean =>
  !!sourceOf(component)?.isAsync || Reflect.get(component, 'setup')?.constructor.name === 'AsyncFunction'

/** The File view of a component, and its Usage where it is given a context whose args reach it. */
export function componentSource(component: unknown, context?: Context): StorySource | undefined {
  const source = sourceOf(component)
  if (!source) return
  const usage = context && usageOfComponent(component as Component, source, context)
  return { kind: 'sfc', files: source.files, usage }
}
