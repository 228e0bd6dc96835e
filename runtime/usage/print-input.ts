import type { Component } from 'vue'
import type { ArgTypes } from '../render/component-shape'
import type { Args } from '../render/render-context'
import type { Wiring } from '../../contract/story-data'
import type { FilePlan, MarkupPlan, Optional } from '../../contract/usage-plan'

/** Everything that is needed to print one story's Usage. */
export interface PrintInput {
  plan: FilePlan
  /** The text that the plan's spans point into. */
  text: string
  body: MarkupPlan
  /** The values that the plan's paths start from: `args`, `attrs`, `context`, `item` and `index`. */
  roots: { args: Args; [root: string]: unknown }
  /** The script's values, by name. */
  bindings: Args
  /** The component that args drive. `wiring` has the props and slots that its element sets itself. */
  component?: Component
  wiring?: Wiring
  /** The story's argTypes. They may name a slot, or tell the type of a prop. */
  argTypes?: ArgTypes
  /** The args to leave out. */
  omit?: string[]
  /** The args that must have a constant of their own name, as `v-bind()` in CSS reads them. */
  constants?: string[]
  /** What fills the `<slot>`s of the markup. */
  slots?: Args
  /** The code that an arg was written with, unless that is unknown or the value has changed since. */
  argCode?(name: string): Optional | null | undefined
}
