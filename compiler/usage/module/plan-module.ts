import type { CompileOptions } from '../../../contract/compile-options'
import type { CsfPlan } from '../../../contract/csf-plan'
import { STORIES_ENDING } from '../../../contract/file-kinds'
import { orRefusal } from '../../../contract/refusal'
import { pathOfImport } from '../../../contract/relative-path'
import type { ArgCode, Refusal, MarkupPlan } from '../../../contract/usage-plan'
import type { ExampleModule, SlotExample, ModuleLevel, Example } from '../../model/example'
import { idPartOf } from '../../model/names'
import { scriptExpression } from '../../sfc/template'
import { graphAndStyleOf } from '../assemble-blocks'
import { createPlanner, type Planner } from '../planner'
import { ArgCodeFinder } from '../script/arg-code'
import { enumsByKey } from '../script/enums'
import { planWithSetup } from '../setup/plan-setup'
import { Spans } from '../spans'
import { copyEdits, originsOf, planModuleScript } from './module-script'
import { planTemplates } from './plan-templates'
import { trimPlan } from './trim-plan'

/** Plans the Usage of each example in a module, and of each story's args. */
export function planExampleModule(module: ExampleModule, options: CompileOptions): CsfPlan {
  const { source, scripts, lang, meta, publishedNames } = module
  const edits = copyEdits(module)
  const spans = new Spans(source, { edits, writesOut: !!publishedNames })
  const planner = createPlanner(module, options, spans, /\n( {2}| {4}|\t)[\w'"]/.exec(source.text)?.[1])
  const ref = planner.imports.vue('ref')
  const { isPrintable, ...script } = planModuleScript(planner, module)
  const objects = module.objects.map((examples) => planTemplates(planner, examples))

  // These pieces may join the plan of another file, so they hold their own text.
  const apart = { ...planner, spans: new Spans(source, { edits, writesOut: true }) }
  const argCode = new ArgCodeFinder(planner, {
    isPrintable,
    planSlot: (it) => planSlot(apart, module.slotOf(it)),
  })
  const planLevel = ({ args, base }: ModuleLevel) => ({
    ...argCode.of(args.map((it) => ({ name: 'args', value: scriptExpression(it) }))),
    base,
  })
  const stories = [...module.stories].map(([name, story]) => {
    const { range, before } = story
    const lines = [source.position(range.start).line, source.position(range.end - 1).line]
    return [
      name,
      { id: idPartOf(name), lines, ...planLevel(story), before: before && planBefore(apart, before) },
    ]
  })
  const imported = [...scripts.imports.values()].filter(
    ({ from, isType }) => !isType && STORIES_ENDING.test(from),
  )
  const text = publishedNames ? '' : source.text
  const plan: CsfPlan = {
    ...graphAndStyleOf(planner),
    ...script,
    rules: [],
    ref,
    enums: enumsByKey(scripts, []),
    path: source.path,
    text,
    fileLength: text.length,
    lang,
    origins: originsOf(planner),
    declared: [...scripts.declarations.keys()],
    printable: [...scripts.imports.keys(), ...scripts.declarations.keys()].filter(isPrintable),
    objects,
    lenders: [...new Set(imported.map(({ from }) => pathOfImport(source.path, from)))],
    meta: meta && { ...planLevel(meta), fields: meta.fields },
    stories: Object.fromEntries(stories),
  }
  return publishedNames ? trimPlan(plan, planner.graph, publishedNames) : plan
}

function planSlot(planner: Planner, example: SlotExample | undefined): ArgCode['slot'] {
  const plan = example && orRefusal(() => planWithSetup(planner, example).body)
  if (!plan || 'reason' in plan) return
  const id = planner.graph.add()
  planner.graph.link(id, plan.needs)
  return { if: id, code: plan.code, parameters: example.parameters }
}

function planBefore(planner: Planner, example: Required<Example> | Refusal): MarkupPlan | null {
  const plan = 'reason' in example ? example : orRefusal(() => planWithSetup(planner, example).body)
  return 'reason' in plan || plan.locals?.includes('args') ? null : plan
}
