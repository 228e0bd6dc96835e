import { ALWAYS, HAS_COMPONENT } from '../../contract/usage-plan'
import type { Unit } from '../sfc/scripts'
import { namesChangedBy, namesChangedInPassing } from '../sfc/state'
import { namesUsedByTemplate } from '../sfc/template-names'
import type { Planner } from './planner'
import { namesBoundInCss } from './styles'
import { UnitFacts } from './unit-facts'

/**
 * Says when each statement that runs for its effect is needed: if it mentions state that is needed, or no state
 * at all. What it reaches through functions counts as mentioned. `nodes` has the node of each unit in Usage.
 * `isEdited` is true for a unit whose macro or spy Usage has removed, so that it no longer calls anything.
 */
export function linkEffects(
  planner: Planner,
  nodes: Map<Unit, number>,
  isEdited: (unit: Unit) => boolean,
): void {
  const { scripts, graph } = planner
  const facts = new UnitFacts(scripts)
  let shown: Set<string> | undefined
  const inMarkup = () => (shown ??= namesInMarkup(planner))
  const isUnused = (unit: Unit) =>
    unit.statement.type !== 'ExportNamedDeclaration' &&
    !facts.isMentioned(unit) &&
    !unit.names.some((name) => inMarkup().has(name))

  /** For a unit, a node that is needed when any state that it reaches is. */
  const triggers = new Map<Unit, number>()
  const triggerOf = (unit: Unit) => triggers.get(unit) ?? triggers.set(unit, graph.add()).get(unit)!
  const effects: Unit[] = []

  for (const [unit, node] of nodes) {
    const templateRef = facts.templateRef(unit)
    if (templateRef) graph.link(graph.named(templateRef), [node])
    const changed = namesChangedBy(unit)
    for (const name of [...changed, ...namesChangedInPassing(scripts, unit)])
      graph.link(graph.named(name), [node])
    // Any component in the story may inject what is provided, or read the same store.
    const provides = facts.provides(unit)
    if (provides || facts.setsUpStore(unit)) graph.link(HAS_COMPONENT, [node])

    const reachesState = facts.mentionedBy(unit).some((it) => facts.stateful.has(it))
    const isEffect =
      provides ||
      facts.startsSomething(unit) ||
      (reachesState && facts.callsComposable(unit)) ||
      (facts.runsCode(unit) && !isEdited(unit) && isUnused(unit))
    const onlyChangesOwn = changed.length > 0 && changed.every((name) => scripts.declarations.has(name))
    if (isEffect && reachesState) effects.push(unit)
    else if (isEffect && !onlyChangesOwn) graph.link(ALWAYS, [node])
  }

  // The set grows while it is visited.
  const reached = new Set(effects)
  for (const unit of reached) {
    for (const other of facts.mentionedBy(unit).filter((it) => facts.stateful.has(it))) {
      graph.link(triggerOf(other), [triggerOf(unit)])
      if (facts.isState(other) && nodes.has(other)) graph.link(nodes.get(other)!, [triggerOf(unit)])
      if (!facts.isDerived(other)) reached.add(other)
    }
  }
  if (effects.length === 0) return
  for (const unit of effects) graph.link(triggerOf(unit), [nodes.get(unit)!])

  // Keep an effect whose state appears in no story's markup: it may set something up for all of them.
  const owned = graph.closure([ALWAYS, HAS_COMPONENT, ...graph.existing([...inMarkup()])])
  graph.link(
    ALWAYS,
    effects.map((unit) => nodes.get(unit)!).filter((node) => !owned.has(node)),
  )
}

/** Every name that the template or a style may take from the script, in fields too. */
function namesInMarkup({ source, descriptor }: Planner): Set<string> {
  const markup = descriptor.template?.ast?.children ?? []
  return new Set([
    ...namesUsedByTemplate(source, markup),
    ...descriptor.styles.flatMap(({ content }) => namesBoundInCss(content)),
  ])
}
