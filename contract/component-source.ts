// What `<include-source/>` puts on a component.
import type { ShownFile } from './messages'
import type { ComponentPlan } from './usage-plan'

export const SOURCE_PROPERTY = '__vueSfcSource'
/** A global function that a component calls with itself whenever its module runs in a dev server. */
export const HOT_GLOBAL = '__VUE_SFC_HOT__'

/** Where a component has our description of it, when Storybook's docgen server gives it no `__docgenInfo`. */
export const DOCGEN_PROPERTY = '__vueSfcDocgen'

export interface ComponentSource {
  /** From the project's root. It tells a later version of the same component. */
  path: string
  files: ShownFile[]
  isAsync?: boolean
  /** The slots that its template names. */
  slots?: string[]
  /** The plan from which the runtime prints Usage. */
  usage?: ComponentPlan
}
