import type { Node } from '@babel/types'
import { PACKAGE } from '../../../contract/public-names'
import type { MacroCall } from '../../js/macros'
import { memberNamed, propertyValue } from '../../js/object-literals'
import type { Unit } from '../../js/scripts'
import type { SfcPlanner } from '../planner'
import type { CodeEdit } from '../spans'
import { optionsOf, registeredIn, withoutMember } from './options-api'
import { removeSpies } from './spies'
import type { ScriptChanges } from './statements'

/**
 * Takes Storybook out of a story file's scripts: the macros, the registered story tags and the spies.
 * `const a = defineArgs({ onSave: fn() })` becomes `const a = { onSave: () => {} }`.
 */
export function storyScriptChanges(planner: SfcPlanner, macros: MacroCall[]): ScriptChanges {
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
    const list = propertyValue(components)
    const isAll = list?.type === 'ObjectExpression' && list.properties.length === tags.length
    const removed = isAll ? [components] : tags.map(({ member }) => member)
    const unit = scripts.units.find(({ statement }) => statement === scripts.defaultExport)!
    edit(unit, ...removed.map((member) => withoutMember(source, member)))
  }

  removeSpies(planner, changes, planner.descriptor.template?.content)
  return changes
}

const onlyArgument = (call: Node, argument: Node): CodeEdit[] => [
  { start: call.start!, end: argument.start!, code: [] },
  { start: argument.end!, end: call.end!, code: [] },
]
