import { ALWAYS } from '../../runtime/usage/plan'
import { isFunction, withoutCasts } from '../script/parse'
import type { Unit } from '../script/scripts'
import { namesChangedBy, StateFinder } from '../script/state'
import { templateReferences } from '../vue/template'
import type { Planner } from './planner'

/** Calls that do something even where their result is only stored. */
const STARTS_SOMETHING =
  /^(watch\w*|on[A-Z]\w*|provide|set(Interval|Timeout)|requestAnimationFrame|define(Emits|Slots))$/

/**
 * Says when each statement that runs for its effect is needed: if it mentions state that is needed, or no state
 * at all. What it reaches through functions counts as mentioned. `nodes` has each unit's node.
 */
export function linkEffects(planner: Planner, nodes: Map<Unit, number>): void {
  const { source, descriptor, scripts, graph } = planner
  const finder = new StateFinder(scripts)
  const eagerCalls = (unit: Unit) =>
    unit.references.filter(({ isDeferred, node, ancestors }) => {
      const parent = ancestors.at(-1)
      return !isDeferred && parent?.type === 'CallExpression' && parent.callee === node
    })
  const fromVue = (name: string) => scripts.exportOf(name, 'vue') ?? ''
  const mentioned = (unit: Unit) =>
    unit.references.flatMap(({ name }) => scripts.declarations.get(name) ?? [])
  const isCallable = (unit: Unit) => isFunction(withoutCasts(unit.constantValue ?? unit.node))
  const isState = (unit: Unit) =>
    unit.names.length > 0 &&
    !isCallable(unit) &&
    (!!finder.reasonFor(unit) ||
      (unit.keyword ?? 'const') !== 'const' ||
      unit.references.some((it) => !it.isDeferred && finder.statefulCall(it)))

  let used: Set<string> | undefined
  function isUnused({ names }: Unit): boolean {
    const inTemplate = () => templateReferences(source, descriptor.template?.ast?.children ?? [])
    used ??= new Set(
      [...scripts.units.flatMap((it) => it.references), ...inTemplate()].map(({ name }) => name),
    )
    return !names.some((name) => used!.has(name))
  }

  const users = new Map<Unit, Unit[]>()
  for (const unit of nodes.keys()) {
    for (const other of new Set(mentioned(unit))) {
      if (!users.has(other)) users.set(other, [])
      users.get(other)!.push(unit)
    }
  }
  /** The units that pass `test`, and those that reach one. */
  function reaching(test: (unit: Unit) => boolean): Set<Unit> {
    const found = new Set([...nodes.keys()].filter(test))
    for (const unit of found) for (const user of users.get(unit) ?? []) found.add(user)
    return found
  }
  const stateful = reaching(isState)
  const providing = reaching(({ references }) => references.some(({ name }) => fromVue(name) === 'provide'))
  const provides = (name: string) =>
    fromVue(name) === 'provide' || providing.has(scripts.declarations.get(name)!)

  /** For a unit, a node that is needed when any state that it reaches is. */
  const triggers = new Map<Unit, number>()
  const triggerOf = (unit: Unit) => triggers.get(unit) ?? triggers.set(unit, graph.add()).get(unit)!
  const effects = new Set<Unit>()

  for (const [unit, node] of nodes) {
    const calls = eagerCalls(unit)
    const isComposed = calls.some((it) => finder.statefulCall(it) && /^(use.*)?$/.test(fromVue(it.name)))
    const isStatement = unit.names.length === 0 && !unit.keyword
    const starts = calls.some(({ name }) => STARTS_SOMETHING.test(fromVue(name)))
    const reachesState = mentioned(unit).some((it) => stateful.has(it))
    const changed = namesChangedBy(unit).filter((name) => scripts.declarations.has(name))
    for (const name of changed) graph.link(graph.named(name), [node])

    // Any component in the story may inject what is provided.
    if (calls.some(({ name }) => provides(name))) graph.link(ALWAYS, [node])
    else if (!isStatement && !starts && !(isComposed && (reachesState || isUnused(unit)))) continue
    else if (reachesState) {
      effects.add(unit)
      graph.link(triggerOf(unit), [node])
    } else if (changed.length === 0 || changed.length < namesChangedBy(unit).length)
      graph.link(ALWAYS, [node])
  }

  // The set grows while it is visited.
  for (const unit of effects) {
    for (const other of mentioned(unit).filter((it) => stateful.has(it))) {
      graph.link(triggerOf(other), [triggerOf(unit)])
      if (isState(other) && nodes.has(other)) graph.link(nodes.get(other)!, [triggerOf(unit)])
      // To read a computed value does nothing to the state that it comes from.
      if (!isDerived(other)) effects.add(other)
    }
  }

  function isDerived({ constantValue }: Unit): boolean {
    const call = constantValue && withoutCasts(constantValue)
    if (call?.type !== 'CallExpression' || call.callee.type !== 'Identifier' || !call.arguments[0])
      return false
    return fromVue(call.callee.name) === 'computed' && isFunction(call.arguments[0])
  }
}
