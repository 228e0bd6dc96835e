// A field sees what the script made. This finds the statements that must run before the fields for that.
import { PACKAGE } from '../../contract/public-names'
import { effectsIn, type ScriptEffects } from '../js/changes'
import { macroNamed } from '../js/macros'
import type { Reference } from '../js/references'
import type { Scripts, Unit } from '../js/scripts'
import { makesSpy } from '../js/spies'
import { referencesRunBy, type StateFinder } from '../js/state'

export interface LiftedUnits {
  /** The units of `<script setup>` that run at module level, in their order. */
  units: Unit[]
  /** The units that may change a field's constant, but need a mounted story and so come too late. */
  late: Set<Unit>
}

/** The place of the fields among the statements: after them all. */
const AT_END = Infinity

/** `needed` are the names that fields use, themselves or through others. `read` is what the fields mention. */
export function findLiftedUnits(
  scripts: Scripts,
  state: StateFinder,
  needed: Set<string>,
  read: Reference[],
): LiftedUnits {
  const effects = effectsIn(scripts)
  const order = new Map(scripts.units.map((unit, index) => [unit, index]))
  const changers = changersIn(scripts, effects)
  const lifted = new Set<Unit>()
  const late = new Set<Unit>()
  const addedUntil = new Map<Unit, number>()

  /** For each name, the place of the last code that reads its value. Later changes do not matter to the fields. */
  const readUntil = new Map<string, number>()
  const pending: [name: string, until: number][] = []

  function add(unit: Unit, until: number): void {
    const before = addedUntil.get(unit) ?? -1
    if (until <= before) return
    addedUntil.set(unit, until)
    if (unit.script.isSetup) lifted.add(unit)
    for (const { name, isDeferred } of unit.references)
      if (scripts.declarations.has(name)) pending.push([name, isDeferred ? until : order.get(unit)!])
    if (before >= 0) return
    for (const name of effects.of(unit, 'running').names)
      if (!scripts.declarations.has(name)) pending.push([name, order.get(unit)!])
  }

  for (const { name } of read) if (scripts.declarations.has(name)) pending.push([name, AT_END])
  for (const { name } of referencesRunBy(scripts, read)) pending.push([name, AT_END])
  for (const name of needed) if (scripts.declarations.has(name)) pending.push([name, 0])
  // The list grows while it is visited.
  for (const [name, until] of pending) {
    if (until <= (readUntil.get(name) ?? -1)) continue
    readUntil.set(name, until)
    const declaration = scripts.declarations.get(name)
    if (declaration) add(declaration, until)
    for (const unit of changers(name)) {
      const isInTime = order.get(unit)! < until
      if (state.needsMount(unit)) {
        if (isInTime && declaration) late.add(unit)
      } else if (isInTime || needed.has(name)) {
        // A needed constant may be one object for all stories, so each change to it must happen only once.
        add(unit, until)
      }
    }
  }
  return { units: scripts.units.filter((unit) => lifted.has(unit)), late }
}

/** Gives the statements of `<script setup>` that may change a constant, an import or a global while they run. */
function changersIn(scripts: Scripts, effects: ScriptEffects): (name: string) => Unit[] {
  const byName = new Map<string, Unit[]>()
  const byModule = new Map<string, Unit[]>()
  const note = (map: Map<string, Unit[]>, key: string, unit: Unit) =>
    (map.get(key) ?? map.set(key, []).get(key)!).push(unit)

  for (const unit of scripts.units.filter(({ script }) => script.isSetup)) {
    const isBare = unit.names.length === 0
    if (isBare && unit.references.some(({ name }) => macroNamed(scripts, name))) continue
    const { changes, names, callsOut, writesOutside } = effects.of(unit, 'running')
    for (const name of changes.keys()) note(byName, name, unit)
    for (const name of callsOut ? names : []) {
      const from = moduleWithState(scripts, name)
      // A statement that declares nothing is there for its effect, which may be on any export of that module.
      if (from) note(isBare ? byModule : byName, isBare ? from : name, unit)
      else if (writesOutside && !scripts.binds(name)) note(byName, name, unit)
    }
  }
  return (name) => [
    ...(byName.get(name) ?? []),
    ...(byModule.get(moduleWithState(scripts, name) ?? '') ?? []),
  ]
}

/** The module of an import, unless that is Vue, this package, a spy maker or an SFC, none of which a script sets up. */
export function moduleWithState(scripts: Scripts, name: string): string | undefined {
  const from = scripts.imports.get(name)?.from
  return !from || from === 'vue' || from === PACKAGE || from.endsWith('.vue') || makesSpy(scripts, name)
    ? undefined
    : from
}
