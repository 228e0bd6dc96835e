import type { Node } from '@babel/types'
import { isFunction, withoutCasts } from './parse-script'
import { topLevelAwait, type Reference } from './references'
import type { Scripts, Unit } from './scripts'

/** Calls that make state, or that only work while a component is being set up. */
const STATEFUL = new RegExp(
  `^(${[
    '(shallow|custom|to)?[rR]ef|toRefs|(shallowR|r)eactive|computed|effectScope|watch(Post|Sync)?(Effect)?',
    'inject|provide|getCurrentInstance|resolve(Component|Directive)|on[A-Z]\\w*',
    'define(Props|Emits|Model|Slots|Expose|Options)|withDefaults',
  ].join('|')})$`,
)
const COMPOSABLE = /^use[A-Z0-9]/

/** Tells what belongs to one mounted story, and so cannot be lifted to module level. */
export class StateFinder {
  /** Why a unit is state, as the end of a sentence about it. */
  private readonly reasons = new Map<Unit, string>()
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

  /** The name of the stateful function that a reference calls. */
  statefulCall({ name, node, ancestors }: Reference): string | undefined {
    const [parent, grandparent] = [ancestors.at(-1), ancestors.at(-2)]
    const imported = this.scripts.imports.get(name)?.imported
    if (calls(parent, node)) {
      const isStateful =
        this.makers.has(name) ||
        [name, imported ?? ''].some((name) => COMPOSABLE.test(name)) ||
        STATEFUL.test(this.scripts.exportOf(name, 'vue') ?? '')
      return isStateful ? name : undefined
    }
    if (imported !== '*' || parent?.type !== 'MemberExpression' || !calls(grandparent, parent)) return
    const member = parent.property.type === 'Identifier' ? parent.property.name : ''
    const isStateful =
      COMPOSABLE.test(member) || (this.scripts.exportOf(name, 'vue') && STATEFUL.test(member))
    return isStateful ? member : undefined
  }

  private ownReason(unit: Unit): string | undefined {
    if (unit.keyword && unit.keyword !== 'const') return `is declared with ${unit.keyword}`
    if (topLevelAwait(unit.node)) return 'is awaited'
    const call = unit.references.map((it) => !it.isDeferred && this.statefulCall(it)).find(Boolean)
    return call ? `comes from ${call}()` : undefined
  }

  private isMaker(unit: Unit): boolean {
    if (!isFunction(withoutCasts(unit.constantValue ?? unit.node))) return false
    return unit.references.some((it) => it.ancestors.filter(isFunction).length === 1 && this.statefulCall(it))
  }
}

const calls = (parent: Node | undefined, callee: Node) =>
  parent?.type === 'CallExpression' && parent.callee === callee

const CHANGING_METHOD =
  /^(push|pop|shift|unshift|splice|sort|reverse|fill|set|add|delete|clear|mock[A-Z]\w*)$/

/** The top-level names whose values a statement changes when it runs, as `rows.push(…)` and `a.b = 1` do. */
export function namesChangedBy({ names, references }: Unit): string[] {
  return names.length > 0
    ? []
    : references.filter((it) => !it.isDeferred && isChanged(it)).map(({ name }) => name)
}

/** The references that a unit's code reaches when it runs: its own, and those of the file's functions that it calls. */
export function referencesRunBy({ declarations }: Scripts, references: Reference[]): Reference[] {
  // The set grows while it is visited.
  const reached = new Set(references.filter(({ isDeferred }) => !isDeferred))
  const called = new Set<Unit>()
  for (const { name, node, ancestors } of reached) {
    const unit = calls(ancestors.at(-1), node) && declarations.get(name)
    if (!unit || called.has(unit) || !isFunction(withoutCasts(unit.constantValue ?? unit.node))) continue
    called.add(unit)
    for (const reference of unit.references) reached.add(reference)
  }
  return [...reached]
}

/** As `namesChangedBy`, with what the file's own functions change when the statement calls them. */
export const namesFilledBy = (scripts: Scripts, { names, references }: Unit): string[] =>
  names.length > 0
    ? []
    : referencesRunBy(scripts, references)
        .filter(isChanged)
        .map(({ name }) => name)

/** The names that a declaration changes on its way to a value, as `const user = await load()` may set `isReady`. */
export function namesChangedInPassing(scripts: Scripts, { names, references }: Unit): string[] {
  if (names.length === 0) return []
  const running = references.map((it) => (followsPromise(it) ? { ...it, isDeferred: false } : it))
  return referencesRunBy(scripts, running)
    .filter(isChanged)
    .map(({ name }) => name)
}

/** Whether the outermost function around a reference is handed to a promise, which will call it. */
function followsPromise({ ancestors }: Reference): boolean {
  const call = ancestors[ancestors.findIndex(isFunction) - 1]
  const method =
    call?.type === 'CallExpression' && call.callee.type === 'MemberExpression' && call.callee.property
  return !!method && method.type === 'Identifier' && /^(then|catch|finally)$/.test(method.name)
}

/** Whether a name, or a member of it, is called or assigned to, as in `faker.seed(1)` and `Settings.zone = 'utc'`. */
export function isOperated(reference: Reference): boolean {
  const { target, user } = useOf(reference)
  return isChanged(reference) || (user !== undefined && 'callee' in user && user.callee === target)
}

/** A name with the members that follow it, and the node that holds those. */
function useOf({ node, ancestors }: Reference): { target: Node; user?: Node } {
  let target = node
  let depth = ancestors.length - 1
  for (let parent = ancestors[depth]; parent?.type === 'MemberExpression' && parent.object === target;) {
    target = parent
    parent = ancestors[--depth]
  }
  return { target, user: ancestors[depth] }
}

function isChanged(reference: Reference): boolean {
  const { target, user } = useOf(reference)
  if (user?.type === 'AssignmentExpression') return user.left === target
  if (user?.type === 'UnaryExpression') return user.operator === 'delete'
  if (user?.type !== 'CallExpression') return user?.type === 'UpdateExpression'
  const { callee } = user
  const method =
    callee.type === 'MemberExpression' && callee.property.type === 'Identifier' && callee.property.name
  return callee === target
    ? CHANGING_METHOD.test(method || '')
    : method === 'assign' && user.arguments[0] === target
}
