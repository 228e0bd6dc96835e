import { camelize, capitalize } from '@vue/shared'
import type { CsfPlan, CsfStoryPlan } from '../../contract/csf-plan'
import type { Args } from '../render/render-context'
import type { PrintInput } from '../usage/print-input'
import type { PlannedTemplate } from './fill-template'

/** A module's plan, with its top-level values by name. */
export interface PlannedFile {
  plan: CsfPlan
  /** Those that Usage may name. */
  bindings: Args
  /** All of them, stories too. */
  values?: Args
}

/** A component of `file`, which may be the story's own file or one that it imports from. */
export interface TemplateContent extends PlannedTemplate {
  file: PlannedFile
  /** The parameters of the functions around the component, by name. */
  captured?: Args
  /** The registered components, by their names in Pascal case. */
  components?: Args
}

/** One component that gets the args as props. `slots` are the args that also fill the slot of their name. */
export interface ComponentContent {
  component: unknown
  slots: string[]
}

export interface CsfPrintInput extends Pick<PrintInput, 'argTypes' | 'omit' | 'globals' | 'component'> {
  file: PlannedFile
  /** The story files that `file` imports from, at any depth. */
  lenders?: PlannedFile[]
  story?: CsfStoryPlan
  /** The fields of the story itself. Those of its meta are in the plan. */
  fields?: Args
  content: TemplateContent | ComponentContent
  /** The lifecycle hooks that other code has put on the story's component. */
  addedHooks?: string[]
  args: Args
  /** Whether an arg still has the value that its code in the file gives. */
  isAsWritten(name: string): boolean
}

export const componentsByTag = (components: unknown): Args =>
  Object.fromEntries(Object.entries(components ?? {}).map(([name, it]) => [capitalize(camelize(name)), it]))
