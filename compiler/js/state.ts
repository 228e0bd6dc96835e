import { isFunction, memberKey } from './parse-script'
import { callOf, type Reference } from './references'
import type { Scripts, Unit } from './scripts'
import { topLevelAwait } from './search'
import { vueFunction } from './vue-api'

/** Vue's documented convention for the name of a composable. */
const COMPOSABLE = /^use[A-Z0-9]/

/** Vue's hooks are named so, and so are those of other libraries that a plugin may import unseen. */
const needsMount = (vueExport = '') => !!vueFunction(vueExport).needsMount || /^on[A-Z]/.test(vueExport)

/** Tells what belongs to one mounted story, and so cannot be lifted to module level. */
export class StateFinder {
  /** Why a unit is state, as the end of a sentence about it. */
  private readonly reasons: Map<Unit, string>
  /** The units that cannot run at module level at all. A `let` can: the module gets a variable of its own. */
  private readonly mountOnly: Map<Unit, string>
  /** Functions that make state when they are called. */
  private readonly makers = new Set<string>()

  constructor(private readonly scripts: Scripts) {
    // The set grows while it is visited.
    const functions = new Set(scripts.units.filter((unit) => this.isMaker(unit)))
    for (const { names } of functions) {
      for (const name of names) this.makers.add(name)
      for (const reader of names.flatMap((name) => scripts.readersOf(name)))
        if (this.isMaker(reader)) functions.add(reader)
    }
    this.reasons = this.withReaders((unit) => this.ownReason(unit))
    // At module level, a name that both scripts declare is the plain script's.
    const { plainNames } = scripts
    const hidesPlainName = ({ names }: Unit) => names.some((name) => plainNames.has(name))
    this.mountOnly = this.withReaders((unit) =>
      hidesPlainName(unit) ? 'hides a name' : this.makesState(unit),
    )
  }

  reasonFor(unit: Unit): string | undefined {
    return this.reasons.get(unit)
  }

  needsMount(unit: Unit): boolean {
    return this.mountOnly.has(unit)
  }

  /** The name of the stateful function that a reference calls. */
  statefulCall(reference: Reference): string | undefined {
    const { name, ancestors } = reference
    const parent = ancestors.at(-1)
    const imported = this.scripts.imports.get(name)?.imported
    if (callOf(reference)) {
      const isStateful =
        this.makers.has(name) ||
        [name, imported ?? ''].some((name) => COMPOSABLE.test(name)) ||
        needsMount(this.scripts.exportOf(name, 'vue'))
      return isStateful ? name : undefined
    }
    if (imported !== '*' || parent?.type !== 'MemberExpression') return
    if (!callOf({ node: parent, ancestors: ancestors.slice(0, -1) })) return
    const member = memberKey(parent) ?? ''
    const isStateful = COMPOSABLE.test(member) || (this.scripts.exportOf(name, 'vue') && needsMount(member))
    return isStateful ? member : undefined
  }

  /** The units of `<script setup>` that have a reason of their own, and those that depend on one of them. */
  private withReaders(reasonOf: (unit: Unit) => string | undefined): Map<Unit, string> {
    const found = new Map<Unit, string>()
    for (const unit of this.scripts.units) {
      const reason = unit.script.isSetup && reasonOf(unit)
      if (reason) found.set(unit, reason)
    }
    // The map grows while it is visited.
    for (const { names } of found.keys())
      for (const name of names)
        for (const reader of this.scripts.readersOf(name))
          if (reader.script.isSetup && !found.has(reader)) found.set(reader, `depends on ${name}`)
    return found
  }

  private ownReason(unit: Unit): string | undefined {
    return unit.keyword && unit.keyword !== 'const'
      ? `is declared with ${unit.keyword}`
      : this.makesState(unit)
  }

  private makesState(unit: Unit): string | undefined {
    if (topLevelAwait(unit.node)) return 'is awaited'
    const call = unit.references.map((it) => !it.isDeferred && this.statefulCall(it)).find(Boolean)
    return call ? `comes from ${call}()` : undefined
  }

  private isMaker(unit: Unit): boolean {
    if (!isFunction(unit.value)) return false
    return unit.references.some((it) => it.ancestors.filter(isFunction).length === 1 && this.statefulCall(it))
  }
}

/** The references that a unit's code reaches when it runs: its own, and those of the file's functions that it calls. */
export function referencesRunBy({ declarations }: Scripts, references: Reference[]): Reference[] {
  // The set grows while it is visited.
  const reached = new Set(references.filter(({ isDeferred }) => !isDeferred))
  const called = new Set<Unit>()
  for (const use of reached) {
    const unit = callOf(use) && declarations.get(use.name)
    if (!unit || called.has(unit) || !isFunction(unit.value)) continue
    called.add(unit)
    for (const reference of unit.references) reached.add(reference)
  }
  return [...reached]
}
