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
  private readonly reasons = new Map<Unit, string>()
  /** The units that cannot run at module level at all. A `let` can: the module gets a variable of its own. */
  private readonly mountOnly = new Set<Unit>()
  /** Functions that make state when they are called. */
  private readonly makers = new Set<string>()

  constructor(private readonly scripts: Scripts) {
    const users = new Map<string, Unit[]>()
    for (const unit of scripts.units) {
      for (const name of new Set(unit.references.map(({ name }) => name))) {
        if (!users.has(name)) users.set(name, [])
        users.get(name)!.push(unit)
      }
    }

    // Each of these sets grows while it is visited, until nothing is left to add.
    const functions = new Set(scripts.units.filter((unit) => this.isMaker(unit)))
    for (const { names } of functions) {
      for (const name of names) this.makers.add(name)
      for (const user of names.flatMap((name) => users.get(name) ?? []))
        if (this.isMaker(user)) functions.add(user)
    }
    for (const unit of scripts.units) {
      const reason = unit.script.isSetup && this.ownReason(unit)
      if (reason) this.reasons.set(unit, reason)
    }
    const inPlain = new Set(scripts.units.flatMap(({ script, names }) => (script.isSetup ? [] : names)))
    for (const unit of scripts.units.filter(({ script }) => script.isSetup)) {
      // At module level, a name that both scripts declare is the plain script's.
      if (this.makesState(unit) ?? unit.names.some((name) => inPlain.has(name))) this.mountOnly.add(unit)
    }
    for (const { names } of this.mountOnly) {
      for (const user of names.flatMap((name) => users.get(name) ?? []))
        if (user.script.isSetup) this.mountOnly.add(user)
    }
    for (const { names } of this.reasons.keys()) {
      for (const name of names) {
        for (const user of users.get(name) ?? []) {
          if (user.script.isSetup && !this.reasons.has(user)) this.reasons.set(user, `depends on ${name}`)
        }
      }
    }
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
