import type { SourceText } from '../compiler/text/source-text'
import type { CompileOptions } from '../contract/compile-options'
import type { CsfPlan } from '../contract/csf-plan'
import type { ShownFile } from '../contract/messages'
import type { PlannedStoryFile } from '../contract/story-data'
import type { ComponentPlan } from '../contract/usage-plan'

export interface Plans {
  csf: CsfPlan
  component: ComponentPlan
  'story-file': PlannedStoryFile
}

/** All that a plan is made from, as JSON. */
export interface PlanInput {
  kind: keyof Plans
  /** From the project's root. */
  path: string
  text: string
  compile: CompileOptions
  /** The panel's tabs for a story file. */
  files?: ShownFile[]
}

export const planInput = (
  kind: keyof Plans,
  { path, text }: SourceText,
  compile: CompileOptions,
  files?: ShownFile[],
): PlanInput => ({ kind, path, text, compile, files })
