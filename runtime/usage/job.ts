import type { Component } from 'vue'
import type { Args } from '../render/context'
import type { Wiring } from '../../contract/story-data'
import type { FilePlan, Markup, Optional } from '../../contract/usage-plan'

/** All that one printing of Usage goes by. */
export interface Job {
  plan: FilePlan
  text: string
  body: Markup
  /** What the paths of the plan start from. */
  scope: { args: Args; [root: string]: unknown }
  /** The script's values, by name. */
  bindings: Args
  /** The component that args drive, and what its element keeps them from. */
  component?: Component
  wiring?: Wiring
  /** What fills the `<slot>`s of the markup. */
  slots?: Args
  /** The code that an arg's value came from, where that is known. */
  origin?(name: string): Optional | null | undefined
}

/** Ends a printing. Its message is the reason that the reader is given. */
export class NoUsage extends Error {}

export function refuse(reason: string): never {
  throw new NoUsage(reason)
}
