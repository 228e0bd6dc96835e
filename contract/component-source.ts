// What `<include-source/>` puts on a component.
import type { ReadImports } from './import-table'
import type { ShownFile } from './messages'
import type { PlanLink } from './plan-link'
import type { ComponentPlan } from './usage-plan'

export const SOURCE_PROPERTY = '__vueSfcSource'
/** A global function that a component calls with itself whenever its module runs in a dev server. */
export const HOT_GLOBAL = '__VUE_SFC_HOT__'

export interface ComponentSource {
  /** The file's path from the project's root. It identifies the component across hot updates. */
  path: string
  files: ShownFile[]
  isAsync?: boolean
  /** The slots that its template names. */
  slots?: string[]
  /** Set where we know that only its props and named slots can affect it. */
  readsOnlyDeclared?: boolean
  plan?: PlanLink
  /** The plan from which the runtime prints Usage, once that is loaded. */
  usage?: ComponentPlan
  /** Given where the panel can edit the component. It is the one member that is not JSON. */
  imports?: ReadImports
}
