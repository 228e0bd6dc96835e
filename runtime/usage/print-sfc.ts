import { camelize, toHandlerKey } from '@vue/shared'
import type { Component } from 'vue'
import { orThrow, refuse } from '../../contract/refusal'
import { latestVersionOf, sourceOf } from '../render/component-identity'
import { shapeOf } from '../render/component-shape'
import type { Args } from '../render/render-context'
import { isOnlySpy } from '../storybook/spies'
import { optionsOf } from '../storybook/vue-internals'
import { printUsage, spanText } from './print'
import type { PrintInput } from './print-input'
import { resolveProps } from './prop-defaults'
import { namesReadBy } from './script-objects'

/** What an SFC that is an example is given. */
export interface SfcInput extends Pick<PrintInput, 'argTypes' | 'strays'> {
  props: Args
  slots: Args
  /** Whether the props that it does not declare go to its root, as Vue has it. `story()` keeps them from there. */
  fallsThrough?: boolean
  /** The data that it has in common with its page, by name. */
  named?: [string, unknown][]
}

/** Prints the file of an SFC with values in place of its props, or throws `NoUsage`. */
export function printSfc(
  given: Component,
  { props, slots, fallsThrough, named = [], ...more }: SfcInput,
): string {
  const component = latestVersionOf(given)
  const { files, usage } = sourceOf(component) ?? {}
  if (!usage) refuse('Its component does not carry its own source. Add <include-source/> to its file.')
  const { text } = files![0]!
  const shape = shapeOf(component, more.argTypes)
  const attrs = Object.fromEntries(
    Object.entries(props).filter(
      ([name]) =>
        !shape.props.has(camelize(name)) && !shape.events.some((it) => toHandlerKey(it) === camelize(name)),
    ),
  )
  const inherited = fallsThrough && shape.inheritsAttrs ? attrs : {}
  const shownSlots = Object.keys(slots).filter((name) => usage.readsUndeclared || shape.slots?.includes(name))
  const isAffectedByArgs =
    usage.needsParent ||
    shownSlots[0] ||
    Object.values(inherited).some((it) => !isOnlySpy(it)) ||
    Object.keys(props).some(
      (name) => shape.props.has(camelize(name)) || (usage.readsUndeclared && name in attrs),
    )
  if (!isAffectedByArgs) {
    return usage.plain?.map((it) => (typeof it === 'string' ? it : spanText(text, it))).join('') ?? text
  }

  const plan = orThrow(usage.filled)
  const unknown = plan.props.find((name) => !shape.props.has(name))
  if (unknown) refuse(`Its template reads “${unknown}”, which is no prop. Declare it.`)
  const constants = [...new Set(plan.propsInCss)].filter((name) => shape.props.has(name))
  const fixed = shownSlots.find((name) => !plan.slots.includes(name))
  if (fixed)
    refuse(
      `The slot “${fixed}” cannot be filled in place. Give its <slot> a plain name, and no v-if or v-for.`,
    )
  const roots = { args: resolveProps(shape, props), attrs, inherited }
  const bindings = Object.fromEntries(
    named.filter(([name]) => namesReadBy({ plan, body: plan.body }).includes(name)),
  )
  return printUsage({
    ...more,
    plan,
    text,
    body: plan.body,
    roots,
    bindings,
    slots,
    constants,
    tags: registeredComponentsOf(component),
  })
}

/** The components that an SFC registers, which tell the printer their props. */
const registeredComponentsOf = (component: Component): Args => Object(optionsOf(component)).components ?? {}
