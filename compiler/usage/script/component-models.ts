import type { CallExpression, Node, VariableDeclarator } from '@babel/types'
import { camelize, capitalize } from '@vue/shared'
import { modifiersOf } from '../../../contract/public-names'
import type { Code, ValueHole } from '../../../contract/usage-plan'
import { mentionsIn } from '../../js/mentions'
import { hasSpread, memberNamed } from '../../js/object-literals'
import { rangeOfNode, withoutCasts } from '../../js/parse-script'
import type { Unit } from '../../js/scripts'
import type { Planner } from '../planner'

/**
 * Replaces a `defineModel` with state that starts from its arg: `const open = defineModel('open')` becomes
 * `const open = ref(true)`. With `get` or `set`, a writable `computed` stands in front of that ref.
 * Returns nothing for a form that cannot be replaced.
 */
export function planModel(planner: Planner, unit: Unit, call: CallExpression) {
  const { source, spans, scripts, imports, indent, semicolon } = planner
  const [first] = call.arguments
  const name = first?.type === 'StringLiteral' ? camelize(first.value) : 'modelValue'
  const given = call.arguments.map(withoutCasts).find(({ type }) => type !== 'StringLiteral')
  const options = given?.type === 'ObjectExpression' ? given : undefined
  const { id, init } = unit.node as VariableDeclarator
  if (!unit.keyword || init !== call) return
  if (given && (!options || hasSpread(options))) return
  const [model, modifiers] = id.type === 'ArrayPattern' ? id.elements : [id]
  if (model?.type !== 'Identifier' || (modifiers && modifiers.type !== 'Identifier')) return

  const needs = [imports.vue('ref')]
  function copy(node: Node, start = node.start!): Code {
    needs.push(...mentionsIn(node).map((it) => it.name))
    return spans.code({ start, end: node.end! })
  }
  const freeName = (base: string): string => (scripts.binds(base) ? freeName(`${base}2`) : base)
  const declarations: Code[] = []
  if (modifiers) {
    const value = { path: ['args', modifiersOf(name)], or: {} }
    const type = scripts.isTyped ? ': Record<string, true | undefined>' : ''
    declarations.push([`${modifiers.name}${type} = `, { value, in: 'script', as: 'whole' }])
  }
  /** Declares the `get` or the `set` of the options, and returns the code that applies it to some code. */
  function transformed(key: string, code: string): string {
    const member = memberNamed(options, key)
    if (!member || member.type === 'SpreadElement') return code
    const local = freeName(key + capitalize((model as { name: string }).name))
    const body =
      member.type === 'ObjectMethod' ? ['function ', ...copy(member, member.key.end!)] : copy(member.value)
    declarations.push([`${local}${scripts.isTyped ? ': (value: any) => any' : ''} = `, ...body])
    return `${local}(${code})`
  }

  const hasTransform = memberNamed(options, 'get') ?? memberNamed(options, 'set')
  const state = hasTransform ? freeName(`${model.name}State`) : model.name
  const [type] =
    call.typeParameters?.type === 'TSTypeParameterInstantiation' ? call.typeParameters.params : []
  const initial: ValueHole = { value: { path: ['args', name] }, in: 'script', as: 'whole' }
  const target = hasTransform ? state : source.slice(rangeOfNode(model))
  declarations.push([
    `${target} = ${needs[0]}`,
    ...(type ? ['<', ...copy(type), '>'] : []),
    '(',
    initial,
    ')',
  ])
  if (hasTransform) {
    const get = `get: () => ${transformed('get', `${state}.value`)}`
    const set = `set: (value) => (${state}.value = ${transformed('set', 'value')})`
    needs.push(imports.vue('computed'))
    declarations.push([`${model.name} = ${needs.at(-1)}({\n${indent}${get},\n${indent}${set},\n})`])
  }
  const code = declarations.flatMap((it, at) => (at > 0 ? [`${semicolon}\nconst `, ...it] : it))
  return { name, edits: [{ ...rangeOfNode(unit.node), code, needs }] }
}
