import type { CallExpression, Node, VariableDeclarator } from '@babel/types'
import { camelize } from '@vue/shared'
import { walk } from 'vue/compiler-sfc'
import type { Code, ValueHole } from '../../contract/usage-plan'
import { keyOf } from '../sfc/parse-script'
import { callOf } from '../sfc/references'
import type { Unit } from '../sfc/scripts'
import { namesInPattern } from '../sfc/top-level'
import type { ImportPlanner } from './imports'
import { hasSpread, memberNamed, optionsOf, valueOf, withoutMember } from './options-api'
import { refuse } from '../../contract/refusal'
import type { Planner } from './planner'
import { planModel } from './component-models'
import { propTypesOf } from './prop-types'
import type { Alias } from './aliases'
import { semicolonOf } from './script-blocks'
import type { ScriptChanges } from './statements'
import { namesBoundInCss } from './styles'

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

const PROPS_IN_SCRIPT = 'Its script uses its props in a way that cannot be filled in.'

const hole = (...path: string[]): ValueHole => ({ value: { path: ['args', ...path] }, in: 'script' })

/**
 * `const props = defineProps(…)` becomes `const props = reactive({ size: 2 })`, if the script reads it.
 * `const open = defineModel('open')` becomes `const open = ref(true)`.
 */
export function planProps(planner: Planner, imports: ImportPlanner): PropsPlan {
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
      if (macro === 'defineProps') replaceDefineProps(planner, imports, unit, call, props)
      if (macro !== 'defineModel') continue
      const { name, edits } = planModel(planner, imports, unit, call) ?? refuse(PROPS_IN_SCRIPT)
      props.models.push(name)
      props.changes.edits.set(unit, edits)
    }
  }
  return props
}

function replaceDefineProps(
  planner: Planner,
  imports: ImportPlanner,
  unit: Unit,
  call: CallExpression,
  props: PropsPlan,
): void {
  const { changes, aliases } = props
  const { scripts, descriptor, graph } = planner
  const { statement } = unit
  if (statement.type === 'VariableDeclaration' && statement.declarations.length > 1) refuse(PROPS_IN_SCRIPT)
  const pattern = unit.keyword && (unit.node as VariableDeclarator).id
  const inScript = new Set([
    ...scripts.units.flatMap((it) => (it === unit ? [] : it.references.map(({ name }) => name))),
    ...descriptor.styles.flatMap(({ content }) => namesBoundInCss(content)),
  ])
  const declarations: Code = []
  const types = propTypesOf(planner, unit, call)
  function bind(name: string, path: string[], hasDefault = false): void {
    if (!inScript.has(name)) return void aliases.set(name, { path: ['args', ...path] })
    const reactive = path.length === 0 ? imports.vue('reactive') : undefined
    if (reactive) props.object = name
    if (reactive) graph.linkToNames(graph.named(name), [reactive])
    const cast = types ? ` as ${reactive ? types.all : types.of(path[0]!, hasDefault)}` : ''
    graph.linkToNames(graph.named(name), types?.names ?? [])
    const value = reactive ? [`${reactive}(`, hole(), `${cast})`] : [hole(...path), cast]
    declarations.push({ if: graph.named(name), code: [`const ${name} = `, ...value, semicolonOf(planner)] })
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

/** With the Options API, only props that no other option mentions can be filled in. */
function replaceOption({ source, scripts }: Planner, props: PropsPlan): void {
  const options = optionsOf(scripts)
  if (!options || hasSpread(options) || memberNamed(options, 'extends') || memberNamed(options, 'mixins'))
    refuse(PROPS_IN_SCRIPT)
  const member = memberNamed(options, 'props')
  const list = valueOf(member)
  const keys =
    list?.type === 'ArrayExpression'
      ? list.elements.map((it) => (it?.type === 'StringLiteral' ? it.value : undefined))
      : list?.type === 'ObjectExpression'
        ? list.properties.map((it) => (it.type === 'SpreadElement' ? undefined : keyOf(it)))
        : list && [undefined]
  const names = (keys ?? []).map((key) => (key === undefined ? refuse(PROPS_IN_SCRIPT) : camelize(key)))
  if (!scripts.setup) props.names = names
  if (!member) return

  const enter = (node: Node) => {
    const word =
      node.type === 'Identifier' ? node.name : node.type === 'StringLiteral' ? node.value.split('.')[0] : ''
    if ([...names, '$props', 'setup'].includes(word!)) refuse(PROPS_IN_SCRIPT)
  }
  for (const other of options.properties) if (other !== member) walk(other, { enter })
  const unit = scripts.units.find(({ statement }) => statement === scripts.defaultExport)!
  if (options.properties.length === 1 && !scripts.setup && scripts.imports.size === 0)
    props.changes.replaced.set(unit.statement, [])
  else props.changes.edits.set(unit, [withoutMember(source, member)])
}
