import type { Node } from '@babel/types'
import type { MacroCall } from '../sfc/macros'
import { isFunction, rangeOfNode, withoutCasts } from '../sfc/parse-script'
import { PACKAGE } from '../../contract/public-names'
import { callOf } from '../sfc/references'
import type { Unit } from '../sfc/scripts'
import { memberNamed, optionsOf, registeredIn, valueOf, withoutMember } from './options-api'
import { isTyped, type Planner } from './planner'
import type { CodeEdit } from './spans'
import type { ScriptChanges } from './statements'

const SPY_PACKAGES = /^(@storybook\/(test|addon-actions)|storybook\/(test|actions))$/
/** Where an arrow function can stand without parentheses. */
const TAKES_ARROW = /^(VariableDeclarator|ObjectProperty|ArrayExpression)$/

/**
 * Takes Storybook out of a story file's scripts: the macros, the registered story tags and the spies.
 * `const a = defineArgs({ onSave: fn() })` becomes `const a = { onSave: () => {} }`.
 */
export function storyScriptChanges(planner: Planner, macros: MacroCall[]): ScriptChanges {
  const { source, scripts } = planner
  const changes: ScriptChanges = { replaced: new Map(), edits: new Map() }
  const edit = (unit: Unit, ...edits: CodeEdit[]) =>
    changes.edits.set(unit, [...(changes.edits.get(unit) ?? []), ...edits])

  for (const { isBare, unit, call, argument } of macros) {
    if (isBare) changes.replaced.set(unit.statement, [])
    else edit(unit, ...onlyArgument(call, argument))
  }

  const options = optionsOf(scripts)
  const tags = registeredIn(options).filter(({ binding }) => scripts.imports.get(binding)?.from === PACKAGE)
  if (tags.length > 0) {
    const components = memberNamed(options, 'components')!
    const list = valueOf(components)
    const isAll = list?.type === 'ObjectExpression' && list.properties.length === tags.length
    const removed = isAll ? [components] : tags.map(({ member }) => member)
    const unit = scripts.units.find(({ statement }) => statement === scripts.defaultExport)!
    edit(unit, ...removed.map((member) => withoutMember(source, member)))
  }

  const real = unitsWithRealSpies(planner, changes)
  for (const unit of scripts.units) if (!real.has(unit)) edit(unit, ...withoutSpies(planner, unit))
  return changes
}

/** Code that reads `.mock` outside a play function needs real spies, so every unit that it reaches keeps them. */
function unitsWithRealSpies(
  { source, descriptor, scripts }: Planner,
  { replaced }: ScriptChanges,
): Set<Unit> {
  if (/\.mock\.\w/.test(descriptor.template?.content ?? '')) return new Set(scripts.units)
  const usesMock = (unit: Unit) =>
    !replaced.has(unit.statement) &&
    !isFunction(withoutCasts(unit.constantValue ?? unit.node)) &&
    source.slice(rangeOfNode(unit.node)).includes('.mock')
  // The set grows while it is visited.
  const units = new Set(scripts.units.filter(usesMock))
  for (const { references } of units) {
    for (const unit of references.flatMap(({ name }) => scripts.declarations.get(name) ?? [])) units.add(unit)
  }
  return units
}

const onlyArgument = (call: Node, argument: Node): CodeEdit[] => [
  { start: call.start!, end: argument.start!, code: [] },
  { start: argument.end!, end: call.end!, code: [] },
]

function withoutSpies(planner: Planner, { references, names }: Unit): CodeEdit[] {
  const { scripts, source } = planner
  // A spy takes any arguments, and TypeScript must still allow a call that has some.
  const isCalled = () =>
    Array.from(source.text.matchAll(/(?<![\w$])([\w$]+)\((?!\))/g)).some(([, name]) => names.includes(name!))
  const empty = () => (isTyped(planner) && isCalled() ? '(..._args: any[]): any => {}' : '() => {}')
  return references.flatMap((reference) => {
    const { imported, from = '' } = scripts.imports.get(reference.name) ?? {}
    const isSpy = SPY_PACKAGES.test(from) && (imported === 'fn' || imported === 'action')
    const call = callOf(reference)
    if (!isSpy || !call || !TAKES_ARROW.test(reference.ancestors.at(-2)?.type ?? '')) return []
    const [body] = call.arguments
    return imported === 'fn' && body ? onlyArgument(call, body) : [{ ...rangeOfNode(call), code: [empty()] }]
  })
}
