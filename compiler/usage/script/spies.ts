import { mentionsIn } from '../../js/mentions'
import { isCallOfName, isFunction, rangeOfNode } from '../../js/parse-script'
import { Scripts, Unit } from '../../js/scripts'
import { followSpyMethods, makesSpy, spyEdits } from '../../js/spies'
import { edited } from '../../text/edits'
import type { Planner } from '../planner'
import { asCodeEdit, type CodeEdit } from '../spans'
import type { ScriptChanges } from './statements'

/**
 * Puts plain functions in the place of the spies at a file's top level. A statement that configures one goes too:
 * `const format = fn()` and `format.mockReturnValue('a')` become `const format = () => 'a'`.
 */
export function removeSpies(planner: Planner, changes: ScriptChanges, markup = ''): void {
  const { scripts, spans } = planner
  const units = scripts.units.filter(({ statement }) => !changes.replaced.has(statement))
  const real = /\.mock\.\w/.test(markup) ? new Set(units) : unitsWithRealSpies(planner, units)
  for (const unit of units.filter((it) => !real.has(it)))
    changes.edits.set(unit, [...(changes.edits.get(unit) ?? []), ...withoutSpies(planner, unit)])
  for (const unit of units) {
    const { spy, behaviour } = configurationIn(scripts, unit) ?? {}
    if (!spy || real.has(spy)) continue
    changes.replaced.set(unit.statement, [])
    const { code, before, after } = behaviour!
    if (!code) continue
    const needs = mentionsIn(code).map(({ name }) => name)
    changes.edits.set(spy, [
      { ...rangeOfNode(spy.value), code: [before, ...spans.code(rangeOfNode(code)), after], needs },
    ])
  }
}

/** What a statement such as `format.mockReturnValue('a')` tells the spy in a constant to do. */
function configurationIn(scripts: Scripts, { node, references: [first] }: Unit) {
  const spy = first && node.type === 'ExpressionStatement' ? scripts.declarations.get(first.name) : undefined
  if (!spy || !isCallOfName(spy.value) || !makesSpy(scripts, spy.value.callee.name)) return
  const found = followSpyMethods(first!.node, first!.ancestors, { before: '', after: '' })
  return found?.outer === node ? { spy, behaviour: found.behaviour } : undefined
}

/** Code that uses more of a spy than a function has needs real spies, so every unit that it reaches keeps them. */
function unitsWithRealSpies({ source, scripts }: Planner, units: Unit[]): Set<Unit> {
  function usesMock(unit: Unit): boolean {
    if (isFunction(unit.value) || !source.slice(rangeOfNode(unit.node)).includes('.mock')) return false
    const rest = edited(source.text, spyEdits(scripts, unit.references), rangeOfNode(unit.node))
    return rest.includes('.mock') && !configurationIn(scripts, unit)
  }
  const users = units.filter(usesMock)
  const names = scripts.namesBehind(users.flatMap(({ references }) => references))
  return new Set([...users, ...[...names].flatMap((name) => scripts.declarations.get(name) ?? [])])
}

function withoutSpies(planner: Planner, { references, names }: Unit): CodeEdit[] {
  const { scripts, source } = planner
  // A spy takes any arguments, and TypeScript must still allow a call that has some.
  const isCalled = () =>
    Array.from(source.text.matchAll(/(?<![\w$])([\w$]+)\((?!\))/g)).some(([, name]) => names.includes(name!))
  const noop = () => (scripts.isTyped && isCalled() ? '(..._args: any[]): any => {}' : undefined)
  const spies = references.filter(({ name }) => makesSpy(scripts, name))
  return spies.length > 0 ? spyEdits(scripts, spies, noop()).map(asCodeEdit) : []
}

/** The constants that hold a spy which a method has told what to do. */
export function configuredSpies({ source, scripts }: Planner): string[] | undefined {
  if (!/\.mock[A-Z]/.test(source.text)) return
  const isSpy = (name: string) => makesSpy(scripts, name)
  return [...scripts.declarations]
    .filter(([, { references }]) => references[0] && isSpy(references[0].name))
    .filter(([name, { value }]) => !isCallOfName(value) || source.text.includes(`${name}.mock`))
    .map(([name]) => name)
}
