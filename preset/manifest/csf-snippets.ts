import type { Node } from '@babel/types'
import { readCsfModule } from '../../compiler/csf/module'
import { planModule } from '../../compiler/csf/plan-module'
import { isFunction, keyOf } from '../../compiler/sfc/parse-script'
import { returnedExpression } from '../../compiler/sfc/returned-expression'
import { StaticObject, UNKNOWN, type LazyValue } from '../../compiler/sfc/static-value'
import type { CompileOptions } from '../../compiler/stories/model'
import type { StaticCsfStory } from '../../contract/static-usage'
import type { StaticModule } from '../../host/static-module'
import type { StandInValues } from './stand-in-values'

export const lazy = (node: Node): LazyValue => ({ node, locals: new Map() })

/** The code of a story's fields by name, if all are known. A story of CSF 2 is its own `render`. */
export function storyFields(module: StaticModule, story: LazyValue): Map<string, LazyValue> | undefined {
  const value = module.of(story)
  if (value instanceof StaticObject) return value.entries() && value.members
  const declared = story.node.type === 'Identifier' ? module.top.declarations.get(story.node.name) : undefined
  const code = declared?.constantValue
  if (!declared || !code) return
  const isBound =
    code.type === 'CallExpression' && /\.bind$/.test(module.textOf(code.callee)) && code.arguments.length < 2
  const render = isBound && code.callee.type === 'MemberExpression' ? code.callee.object : code
  if (!isBound && !isFunction(code)) return

  const fields = new Map([['render', lazy(render)]])
  const references = module.top.units.flatMap((unit) =>
    unit.references.filter(({ name }) => name === declared.names[0]).map((it) => ({ ...it, unit })),
  )
  for (const { ancestors, unit } of references.filter(({ unit }) => unit !== declared)) {
    const [member, outer] = ancestors.toReversed()
    if (outer?.type === 'SpreadElement') continue
    // Any use but a top-level `Story.field = …` may change the story in a way that we cannot follow.
    const isStatement = unit.node.type === 'ExpressionStatement' && unit.node.expression === outer
    if (!isStatement || outer?.type !== 'AssignmentExpression' || outer.operator !== '=') return
    if (member?.type !== 'MemberExpression' || outer.left !== member) return
    const key = keyOf({ key: member.property, computed: member.computed })
    if (key === undefined) return
    fields.set(key, lazy(outer.right))
  }
  return fields
}

/**
 * Plans a CSF file, and returns a function that gives what the printer needs of a story with a `render`, or with none.
 * We are sure of a `render` only if it is a function of this file that does nothing but return an object with a template.
 */
export function planCsfSnippets(module: StaticModule, values: StandInValues, compile: CompileOptions) {
  const {
    plan,
    objects,
    bindings: names,
  } = planModule(readCsfModule(module.source), { ...compile, isStoryFile: true })
  const bindings = Object.fromEntries(
    names.map((name) => [name, values.of(module, lazy({ type: 'Identifier', name }))]),
  )

  return (exportName: string, render: LazyValue | undefined): StaticCsfStory | undefined => {
    const story = { plan, bindings, exportName }
    if (!render) return story
    const definition = module.definitionOf(render.node, render.locals)
    const code =
      definition?.kind === 'expression' && definition.module === module ? definition.node : undefined
    if (!code || !isFunction(code) || render.locals.size > 0) return
    const [args, other] = code.params
    const returned = returnedExpression(code)
    const index = objects.findIndex(({ object }) => object.node.start === returned?.start)
    if (!returned || index < 0 || other || (args && args.type !== 'Identifier')) return

    const options = module.evaluate(returned, new Map(args ? [[args.name, () => UNKNOWN]] : []))
    const template = module.member(options, 'template')
    const components = values.ofStatic(module, module.member(options, 'components'))
    return typeof template === 'string' ? { ...story, object: { index, template, components } } : undefined
  }
}
