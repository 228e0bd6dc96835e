import type { CallExpression, Node, VariableDeclarator } from '@babel/types'
import { camelize } from '@vue/shared'
import { refuse } from '../../../contract/refusal'
import type { Code, ValueHole } from '../../../contract/usage-plan'
import { builtInMethod } from '../../js/built-ins'
import { chainOf, isAssigned } from '../../js/member-chain'
import { hasSpread, listedKeys, memberNamed, propertyValue, type Property } from '../../js/object-literals'
import { isFunction, keyOf, rangeOfNode } from '../../js/parse-script'
import { callOf } from '../../js/references'
import type { Unit } from '../../js/scripts'
import { pathsTo } from '../../js/search'
import { hasOwnThis } from '../../js/this-uses'
import { namesInPattern } from '../../js/top-level'
import { waitsForChange } from '../../js/watchers'
import type { Alias } from '../../model/aliases'
import { namesInStyles } from '../../sfc/template-names'
import type { SfcPlanner } from '../planner'
import type { CodeEdit } from '../spans'
import { planModel } from './component-models'
import { optionsOf, withoutMember } from './options-api'
import { propTypesOf } from './prop-types'
import type { ScriptChanges } from './statements'

/** How Usage replaces a component's prop declarations with the values of args. */
export interface PropsPlan {
  changes: ScriptChanges
  /** The script's names that the template reads props through. */
  aliases: Map<string, Alias>
  /** The name that the script has for all its props. */
  object?: string
  /** The props of `defineModel`, which become refs. */
  models: string[]
  /** The props of an Options API component, whose template also reads `data` and methods as free names. */
  names?: string[]
}

const PROPS_IN_SCRIPT =
  'Its script uses its props in a way that cannot be filled in. Declare each by name, and only read it.'

const hole = (...path: string[]): ValueHole => ({ value: { path: ['args', ...path] }, in: 'script' })

/**
 * `const props = defineProps(…)` becomes `const props = reactive({ size: 2 })`, if the script reads it.
 * `const open = defineModel('open')` becomes `const open = ref(true)`.
 */
export function planProps(planner: SfcPlanner): PropsPlan {
  const { scripts } = planner
  const props: PropsPlan = {
    changes: { replaced: new Map(), edits: new Map() },
    aliases: new Map(),
    models: [],
  }
  if (scripts.defaultExport) replaceOption(planner, props)
  for (const unit of scripts.units) {
    for (const reference of unit.references) {
      const call = callOf(reference)
      if (!call) continue
      const macro = scripts.exportOf(reference.name, 'vue')
      if (macro === 'defineProps') replaceDefineProps(planner, unit, call, props)
      if (macro === 'useAttrs') replaceUseAttrs(planner, unit, call, props)
      if (macro !== 'defineModel') continue
      const { name, edits } = planModel(planner, unit, call) ?? refuse(PROPS_IN_SCRIPT)
      props.models.push(name)
      props.changes.edits.set(unit, edits)
    }
  }
  return props
}

function replaceDefineProps(planner: SfcPlanner, unit: Unit, call: CallExpression, props: PropsPlan): void {
  const { changes, aliases } = props
  const { graph, imports, semicolon } = planner
  const { statement } = unit
  if (statement.type === 'VariableDeclaration' && statement.declarations.length > 1) refuse(PROPS_IN_SCRIPT)
  const pattern = unit.keyword && (unit.node as VariableDeclarator).id
  const declarations: Code = []
  const types = propTypesOf(planner, unit, call)
  function bind(name: string, path: string[], hasDefault = false): void {
    if (!isReadBeside(planner, unit, name)) return void aliases.set(name, { path: ['args', ...path] })
    const reactive = path.length === 0 ? imports.vue('reactive') : undefined
    if (reactive) props.object = name
    if (reactive) graph.linkToNames(graph.named(name), [reactive])
    const cast = types ? ` as ${reactive ? types.all : types.of(path[0]!, hasDefault)}` : ''
    graph.linkToNames(graph.named(name), types?.names ?? [])
    const value = reactive ? [`${reactive}(`, hole(), `${cast})`] : [hole(...path), cast]
    declarations.push({ if: graph.named(name), code: [`const ${name} = `, ...value, semicolon] })
  }

  if (pattern && pattern.type === 'Identifier') bind(pattern.name, [])
  else if (pattern) {
    if (pattern.type !== 'ObjectPattern') refuse(PROPS_IN_SCRIPT)
    for (const member of pattern.properties) {
      const key = member.type === 'RestElement' ? undefined : keyOf(member)
      if (member.type === 'RestElement' || key === undefined) refuse(PROPS_IN_SCRIPT)
      // A default in the pattern is not needed: Vue compiles it into the prop's options.
      bind(namesInPattern(member.value)[0]!, [camelize(key)], member.value.type === 'AssignmentPattern')
    }
  }
  changes.replaced.set(statement, [{ items: declarations, join: '\n' }])
}

/** Whether another statement or a style reads a name. */
const isReadBeside = ({ scripts, descriptor }: SfcPlanner, unit: Unit, name: string) =>
  scripts.readersOf(name).some((it) => it !== unit) || namesInStyles(descriptor).includes(name)

function replaceUseAttrs(
  planner: SfcPlanner,
  unit: Unit,
  call: CallExpression,
  { changes, aliases }: PropsPlan,
): void {
  const [name] = unit.value === call ? unit.names : []
  if (name && !isReadBeside(planner, unit, name)) aliases.set(name, { path: ['attrs'] })
  const code: Code = [{ value: { path: ['attrs'] }, in: 'script', as: name ? undefined : 'operand' }]
  changes.edits.set(unit, [...(changes.edits.get(unit) ?? []), { ...rangeOfNode(call), code }])
}

/** With the Options API, `props` goes, and `this.size` and `this.$attrs.label` become their values. */
function replaceOption({ source, scripts }: SfcPlanner, props: PropsPlan): void {
  const options = optionsOf(scripts)
  if (!options || hasSpread(options) || memberNamed(options, 'extends') || memberNamed(options, 'mixins'))
    refuse(PROPS_IN_SCRIPT)
  const member = memberNamed(options, 'props')
  const names = member ? (listedKeys(propertyValue(member)) ?? refuse(PROPS_IN_SCRIPT)).map(camelize) : []
  if (!scripts.setup) props.names = names
  if (
    !member &&
    !source.text.includes('this.$attrs') &&
    !Object(propertyValue(memberNamed(options, 'setup'))).params?.[1]
  )
    return

  const isGiven = (key = '') => [...names, '$props', '$attrs'].includes(key)
  const groupOf = (name: string): Property[] =>
    Object(propertyValue(memberNamed(options, name))).properties ?? []
  // These get the component, or its props, as a parameter.
  const takers = [memberNamed(options, 'setup'), memberNamed(options, 'data'), ...groupOf('computed')]
  if (
    takers.some((it) =>
      Object(propertyValue(it)).params?.some((parameter: Node) => Object(parameter).name !== 'this'),
    )
  )
    refuse(PROPS_IN_SCRIPT)
  const watchers = groupOf('watch').filter(
    (it) => it.type !== 'SpreadElement' && isGiven(keyOf(it)?.split('.')[0]),
  )
  if (!watchers.map(propertyValue).every((it) => isFunction(it!) || waitsForChange(it)))
    refuse(PROPS_IN_SCRIPT)

  const isAll = watchers.length > 0 && watchers.length === groupOf('watch').length
  const removed = [...(member ? [member] : []), ...(isAll ? [memberNamed(options, 'watch')!] : watchers)]
  const paths = pathsTo(
    options,
    ({ type }) => type === 'ThisExpression',
    (it) => removed.includes(it as Property),
  )
  const holes = paths.flatMap((path): CodeEdit[] => {
    const reference = { node: path.at(-1)!, ancestors: path.slice(0, -1) }
    const [, first, second, third] = chainOf(reference)
    if (first?.key === undefined) refuse(PROPS_IN_SCRIPT)
    if (!isGiven(first.key)) return []
    // In a function inside a method, `this` may be another object.
    if (path.filter(hasOwnThis).length > 1) refuse(PROPS_IN_SCRIPT)
    // Each read gets a value of its own, so a write would be lost.
    if (isAssigned(reference) || [second, third].some((it) => builtInMethod(it?.key ?? '')?.changes))
      refuse(PROPS_IN_SCRIPT)
    const isOwner = first.key.startsWith('$')
    const { node, key } = isOwner && second?.key !== undefined ? second : first
    const root = first.key === '$attrs' ? 'attrs' : 'args'
    const value = { path: isOwner && node === first.node ? [root] : [root, key!] }
    return [{ ...rangeOfNode(node), code: [{ value, in: 'script', as: 'operand' }] }]
  })
  const unit = scripts.units.find(({ statement }) => statement === scripts.defaultExport)!
  if (options.properties.length === removed.length && !scripts.setup && scripts.imports.size === 0)
    props.changes.replaced.set(unit.statement, [])
  else props.changes.edits.set(unit, [...removed.map((it) => withoutMember(source, it)), ...holes])
}
