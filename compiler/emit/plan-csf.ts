import type { CompileOptions } from '../../contract/compile-options'
import type { CsfPlan } from '../../contract/csf-plan'
import type { ComponentObject } from '../formats/csf/component-object'
import { readExampleModule } from '../formats/csf/example-module'
import type { CsfModule } from '../formats/csf/module'
import type { ModuleKind } from '../formats/csf/rendered-objects'
import { planExampleModule } from '../usage/module/plan-module'

export interface ModuleOptions extends CompileOptions {
  kind: ModuleKind
}

/** The plan of a CSF file or of a page's script. Of a helper it plans `only` one object, and keeps nothing else. */
export const planModule = (module: CsfModule, options: ModuleOptions, only?: ComponentObject): CsfPlan =>
  planExampleModule(readExampleModule(module, options.kind, only), options)
