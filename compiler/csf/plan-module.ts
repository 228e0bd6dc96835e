import type { Node } from '@babel/types'
import type { CsfPlan } from '../../contract/csf-plan'
import { orRefusal } from '../../contract/refusal'
import { isFunction } from '../sfc/parse-script'
import { scriptExpression } from '../sfc/template'
import type { CompileOptions } from '../stories/model'
import type { Level } from '../stories/story-tree'
import { ArgCodeFinder } from '../usage/arg-code'
import { assembleFile } from '../usage/assemble-blocks'
import { enumsByKey } from '../usage/enums'
import { ImportPlanner } from '../usage/imports'
import { createPlanner } from '../usage/planner'
import { semicolonOf } from '../usage/script-blocks'
import { overriding } from '../usage/setup-scope'
import type { ComponentObject } from './component-object'
import { flattenComponent } from './flatten'
import type { CsfModule } from './module'
import { copyEdits, originsOf, planModuleScript } from './module-script'
import { sharedCodeOf } from './shared-code'
import { StoryExports } from './story-exports'
import { TemplatePlanner } from './template-plans'

export interface ModuleOptions extends CompileOptions {
  /** Unset for a module that story files only import from. */
  isStoryFile: boolean
  /** Whether args reach a component as props, as they do on a page in Storybook 6's syntax. */
  passesProps?: boolean
}

export interface PlannedModule {
  plan: CsfPlan
  /** In the order of `plan.objects`, each with the code of its `capture` function's result. */
  objects: { object: ComponentObject; capture: string }[]
  /** The top-level names whose values the runtime may look for among the args. */
  bindings: string[]
}

/** Plans the Usage of each component object in a module that a story may render, and of each story's args. */
export function planModule(module: CsfModule, options: ModuleOptions): PlannedModule {
  const { source, scripts, lang } = module
  const { passesProps = false } = options
  const exports = new StoryExports(module, options.isStoryFile)
  const plain = createPlanner(module, options, true)
  const edits = copyEdits(module)
  const spans = overriding(plain.spans, {
    code: (range, own = [], reindent) => plain.spans.code(range, [...own, ...edits], reindent),
  })
  const planner = { ...plain, spans, indent: /\n( {2}| {4}|\t)[\w'"]/.exec(source.text)?.[1] ?? plain.indent }
  const semicolon = semicolonOf(planner)
  const imports = new ImportPlanner(planner)
  const origins = originsOf(module)
  function vue(name: string): string {
    const local = imports.vue(name)
    origins[local] = `${name} vue`
    return local
  }
  const [ref, reactive] = [vue('ref'), vue('reactive')]

  const objects = module.objects.filter((it) => mayBeRendered(it, exports, options.isStoryFile))
  const settings = { vue, semicolon, passesProps }
  const flats = objects.map((it) => orRefusal(() => flattenComponent(module, it, settings)))
  const { unfit, read, ...script } = planModuleScript(planner, imports, exports)
  const templates = new TemplatePlanner(planner, { reactive, semicolon }, lang, passesProps)
  const plans = flats.map((flat) => ('reason' in flat ? flat : orRefusal(() => templates.plan(flat))))

  const argCode = new ArgCodeFinder({ ...planner, scripts: sharedCodeOf(module, exports) })
  const argsOf = (story: Node) => {
    const fields = exports.argsOf(story).map((it) => ({ name: 'args', value: scriptExpression(it) }))
    return argCode.of({ fields } as Level)
  }
  const stories = [...exports.stories].map(([name, unit]) => {
    const { start, end } = exports.rangeOf(unit)
    const lines = [source.position(start).line, source.position(end - 1).line]
    return [name, { lines, ...argsOf({ type: 'Identifier', name: unit.names[0]! }) }]
  })
  const meta = exports.meta && { ...argsOf(exports.meta), isDecorated: !!exports.metaField('decorators') }

  // A name that no code reads may be a type, which cannot be captured. Nor can a `const enum`.
  const isValue = (name: string) => scripts.binds(name) && !Object(scripts.declarations.get(name)?.node).const
  const isPrintable = (name: string) =>
    [...planner.graph.closure([planner.graph.named(name)])].every((it) => !unfit.has(it))
  // A page's own constants stay out, since what a function there reads decides how its stories share state.
  const bindings = [...read].filter(
    (name) => isValue(name) && isPrintable(name) && (!passesProps || scripts.imports.has(name)),
  )
  const { code: _, ...file } = assembleFile(planner, { blocks: [], ref }, [], [])
  const plan: CsfPlan = {
    ...file,
    ...script,
    enums: enumsByKey(scripts, []),
    path: source.path,
    text: templates.text,
    fileLength: source.text.length,
    lang,
    origins,
    declared: [...scripts.declarations.keys()],
    objects: plans,
    meta,
    stories: Object.fromEntries(stories),
  }
  const captures = flats.map((flat) => {
    if ('reason' in flat) return '{}'
    const values = [...new Set(flat.captured.values())]
    return `{ ${flat.argsCode ? `args: ${flat.argsCode}, ` : ''}values: { ${values.join(', ')} } }`
  })
  return { plan, objects: objects.map((object, index) => ({ object, capture: captures[index]! })), bindings }
}

/**
 * Whether a render function may return this object: it is returned itself, or is the value of a variable, with or
 * without a call such as `defineComponent` around it. A decorator, a story's own fields and data are none.
 */
export function mayBeRendered(
  { node, template, ancestors }: ComponentObject,
  exports: StoryExports | undefined,
  isStoryFile: boolean,
): boolean {
  const holder = ancestors.findLast(({ type }) => !/^(TS|Parenthesized|Call|Conditional|Logical)/.test(type))
  if (!/^(ReturnStatement|ArrowFunctionExpression|VariableDeclarator)$/.test(holder?.type ?? '')) return false
  if (node.properties.some((it) => it.type === 'ObjectMethod' && it.kind !== 'method')) return false
  const text =
    template.type === 'TemplateLiteral'
      ? template.quasis.map(({ value }) => value.raw).join()
      : Object(template).value
  if (/<story[\s/>]/i.test(String(text))) return false
  if (ancestors.some(isFunction)) return true
  return isStoryFile && ![...exports!.units].some(({ statement }) => statement === ancestors[0])
}
