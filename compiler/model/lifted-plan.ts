import type { LiftedPlan, WatchedStatement } from '../../contract/lifted-plan'
import { effectsIn } from '../js/changes'
import { rangeOfNode } from '../js/parse-script'
import type { Scripts, Unit } from '../js/scripts'
import type { Analysis } from './analysis'
import { declaresCode, findSharing, hasUnknownCall, throughCode } from './sharing'

/** What becomes of the lifted statements in `<script setup>`, and what the runtime must watch. */
export interface LiftedScript {
  plan: LiftedPlan
  /** The index of each unit in `plan.statements`. */
  watched: Map<Unit, number>
  /** The lifted units that `<script setup>` still has: trials, and functions that must read the story's copies. */
  stays: Set<Unit>
  /** The constants that `<script setup>` declares anew, with the story's copy as their value. */
  redeclared: string[]
  /** The names of the lifted units that make data. */
  dataNames: Set<string>
}

const namesDeclaredIn = (units: Unit[]) => units.flatMap(({ names }) => names)

/**
 * `used` has the names that the code which is not lifted reads in a mounted story.
 * The result is `undefined` where it is enough to move the lifted code, as no story could change what it makes.
 */
export function planLiftedScript(analysis: Analysis, used: Set<string>): LiftedScript | undefined {
  const { source, scripts, lifting } = analysis
  const effects = effectsIn(scripts)
  const isNeeded = ({ names }: Unit) => names.some((name) => lifting.names.has(name))
  const statements = lifting.units.filter((unit) => !declaresCode(unit))
  const trials = statements.filter((unit) => !isNeeded(unit))
  const constants = statements.filter((it) => isNeeded(it) && it.names.some((n) => effects.mayBeObject(n)))
  const needed = new Set(namesDeclaredIn(constants))
  const dataNames = new Set([...needed, ...namesDeclaredIn(trials)])
  const dataIn = (names: Iterable<string>) => [...names].filter((name) => dataNames.has(name))
  const mentionsOf = (unit: Unit) => dataIn(throughCode(scripts, unit.references))
  const changesOf = (unit: Unit) =>
    [...effects.of(unit, 'running').changes.keys()].filter((name) => needed.has(name))
  const read = new Set([...used, ...trials.flatMap(mentionsOf)].filter((name) => needed.has(name)))
  if (read.size + trials.length === 0) return

  const lastChanges = new Map(statements.flatMap((it) => changesOf(it).map((name) => [name, it] as const)))
  const lifted = new Set(lifting.units)
  const readsEarly = (unit: Unit) =>
    [...effects.of(unit, 'running').names].some(
      (it) => unit.node.end! <= (lastChanges.get(it)?.node.start ?? 0),
    )
  const others = scripts.units.filter(
    (unit) => unit.script.isSetup && !lifted.has(unit) && (lifting.late.has(unit) || readsEarly(unit)),
  )

  const { shared, captured, hoisted } = findSharing(scripts, lifting, constants)
  const groups = groupsOf(scripts, trials)
  const placeOf = ({ node }: Unit) => source.place(rangeOfNode(node))
  function describe(unit: Unit): WatchedStatement {
    const [group, mentions] = [groups.get(unit), mentionsOf(unit)]
    const isAlone = unit.names.length === 0 && mentions.every((name) => needed.has(name))
    const surelyChanges = isAlone && effects.of(unit, 'running').operates.size > 0
    const trial = group === undefined ? undefined : { group, surelyChanges }
    return { place: placeOf(unit), changes: changesOf(unit).filter((it) => !shared.has(it)), mentions, trial }
  }

  const isOne = (unit: Unit) => isNeeded(unit) && unit.names.some((it) => shared.has(it) || captured.has(it))
  const functions = lifting.units.filter((it) => declaresCode(it) && !isOne(it) && mentionsOf(it).length > 0)
  const redeclared = [...read].filter((name) => !hoisted.has(name))
  const watched = [...trials, ...others]
  return {
    plan: {
      constants: constants.map((unit) => ({
        names: unit.names,
        place: placeOf(unit),
        handsOver: hasUnknownCall(scripts, unit) ? mentionsOf(unit) : undefined,
      })),
      copied: [...redeclared, ...namesDeclaredIn(trials)],
      shared: dataIn(shared),
      captured: dataIn(captured),
      statements: watched.map(describe),
    },
    watched: new Map(watched.map((unit, index) => [unit, index])),
    stays: new Set([...trials, ...functions]),
    redeclared,
    dataNames,
  }
}

/** Numbers some statements, so that one which mentions what another declares has the same number. */
function groupsOf(scripts: Scripts, units: Unit[]): Map<Unit, number> {
  const groups = new Map(units.map((unit, index) => [unit, index]))
  for (const unit of units) {
    for (const name of throughCode(scripts, unit.references)) {
      const joined = groups.get(scripts.declarations.get(name)!)
      const own = groups.get(unit)!
      if (joined === undefined || joined === own) continue
      for (const [member, group] of groups) if (group === own) groups.set(member, joined)
    }
  }
  return groups
}
