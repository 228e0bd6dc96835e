import type { Component } from 'vue'
import type { Wiring } from '../../contract/story-data'
import type { FilePlan, MarkupPlan, ArgCode } from '../../contract/usage-plan'
import type { ArgTypes } from '../render/component-shape'
import type { Args } from '../render/render-context'

/** Everything that is needed to print one story's Usage. */
export interface PrintInput {
  plan: FilePlan
  /** The text that the plan's spans point into. */
  text: string
  body: MarkupPlan
  /** The values that the plan's paths start from: `args`, `attrs`, `inherited`, `context`, `item`, `index` and `stories`. */
  roots: { args: Args; [root: string]: unknown }
  /** The script's values, by name. */
  bindings: Args
  /** The component that args drive, whose props have their types. `wiring` has the props and slots that its element sets itself. */
  component?: Component
  wiring?: Wiring
  /** The story's argTypes. They may name a slot, or tell the type of a prop. */
  argTypes?: ArgTypes
  /** The args to leave out. */
  omit?: string[]
  /** The args that must have a constant of their own name, as `v-bind()` in CSS reads them. */
  constants?: string[]
  /** The components of tags, by their names in the script, where `bindings` lacks them. */
  tags?: Args
  /** The components that the app has registered, by their names. */
  globals?: Args
  /** The components that the script must declare under these names. */
  aliases?: Args
  /** The printer adds each arg that the story's DOM has as an attribute for no purpose, and that it leaves out. */
  strays?: Set<string>
  /** Whether other code, such as a decorator, has put a value into an arg. */
  isReplaced?(name: string): boolean
  /** What fills the `<slot>`s of the markup, or the slots of `component` if not all is up to its shape. */
  slots?: Args
  /** The code that an arg was written with, unless that is unknown or the value has changed since. */
  argCode?(name: string): ArgCode | null | undefined
}
