// Usage drops only what is proven harmless.
import type { Node } from '@babel/types'
import { FIELD_CONSTANT } from '../../../contract/generated-names'
import { isVuesOwnProperty } from '../../../contract/public-names'
import { ALWAYS, HAS_COMPONENT } from '../../../contract/usage-plan'
import { effectsIn } from '../../js/changes'
import { readsOutside } from '../../js/flow/known-calls'
import { withoutCasts } from '../../js/parse-script'
import { referencesIn } from '../../js/references'
import type { Scripts, Unit } from '../../js/scripts'
import { sourceOfLazyWatcher } from '../../js/watchers'
import { moduleWithState } from '../../model/lifted-units'
import { declaresCode, throughCode } from '../../model/sharing'
import type { Planner } from '../planner'

/** Says when each statement that does more than declare a name is needed. `nodes` has the node of each unit in Usage. */
export function linkEffects(
  planner: Planner,
  nodes: Map<Unit, number>,
  namesInMarkup: () => Set<string>,
): void {
  const { scripts, graph } = planner
  if (nodes.size === 0) return
  const effects = effectsIn(scripts)
  let shown: Set<string> | undefined
  const inMarkup = () => (shown ??= namesInMarkup())
  const changed = new Set([...nodes.keys()].flatMap((unit) => [...effects.of(unit, 'ever').changes.keys()]))
  const neededWith = (names: Iterable<string>, node: number) => {
    for (const name of names) graph.link(graph.named(name), [node])
  }
  const isUnused = ({ statement, names }: Unit) =>
    statement.type !== 'ExportNamedDeclaration' &&
    !names.some((name) => scripts.readersOf(name)[0] || inMarkup().has(name))

  const callingOut: number[] = []
  const forTheirOwnSake: number[] = []
  for (const [unit, node] of nodes) {
    // A field is its own story's, whatever it calls: `{story(Greeting)}` on a page sets up nothing for the others.
    if (unit.names[0]?.startsWith(FIELD_CONSTANT)) continue
    const { changes, callsOut, provides, schedules, names } = effects.of(unit, 'ever')
    neededWith(changes.keys(), node)
    const call = expressionOf(unit)
    const [refName] = scripts.callsVue(call, 'useTemplateRef') ? call.arguments : []
    if (refName?.type === 'StringLiteral') neededWith([refName.value], node)
    if (provides) graph.link(HAS_COMPONENT, [node])
    if (unit.references.some(({ name }) => scripts.vueFunction(name).describesComponent))
      graph.link(ALWAYS, [node])

    const sources = callsOut && sourcesOfIdleWatcher(scripts, unit, changed)
    if (sources) neededWith(sources, node)
    // Even plain elements can show what is done to the page.
    else if (callsOut && ['document', 'window'].some((name) => names.has(name) && !scripts.binds(name)))
      graph.link(ALWAYS, [node])
    else if (callsOut) callingOut.push(node)

    // A statement that logs, or starts something, belongs with the data that it mentions.
    const isEffect = unit.names.length === 0 || schedules || (callsOut && isUnused(unit))
    if (!isEffect || !(callsOut || (changes.size === 0 && !provides))) continue
    neededWith(
      [...throughCode(scripts, unit.references)].filter((name) => isChangeableData(scripts, name)),
      node,
    )
    forTheirOwnSake.push(node)
  }

  // Keep one whose data appears in no story's markup: it may set something up for all of them.
  if (forTheirOwnSake.length > 0) {
    const owned = graph.closure([ALWAYS, ...graph.existing([...inMarkup()])])
    graph.link(
      ALWAYS,
      forTheirOwnSake.filter((node) => !owned.has(node)),
    )
  }
  if (callingOut.length > 0) graph.link(observerOfOtherCode(planner, nodes, inMarkup()), callingOut)
}

/** A node that is needed wherever Usage could show what other code did: a component, a directive, a `$global` or an import. */
function observerOfOtherCode(
  { scripts, graph }: Planner,
  nodes: Map<Unit, number>,
  inMarkup: Set<string>,
): number {
  const observer = graph.add()
  const names = [
    ...[...inMarkup].filter(
      (name) => name.startsWith('$') && !isVuesOwnProperty(name) && !scripts.binds(name),
    ),
    ...[...scripts.imports]
      .filter(([name, { isType }]) => !isType && moduleWithState(scripts, name))
      .map(([name]) => name),
  ]
  const readers = [...nodes].filter(([{ references }]) =>
    references.some(({ name }) => readsOutside(scripts, name)),
  )
  for (const node of [
    HAS_COMPONENT,
    ...names.map((name) => graph.named(name)),
    ...readers.map(([, node]) => node),
  ])
    graph.link(node, [observer])
  return observer
}

export function isChangeableData(scripts: Scripts, name: string): boolean {
  const unit = scripts.declarations.get(name)
  return !!unit && !declaresCode(unit) && (unit.keyword !== 'const' || effectsIn(scripts).mayBeObject(name))
}

/** The state that a `watch` waits for, if only a story's own markup can change that. Until it does, nothing runs. */
function sourcesOfIdleWatcher(scripts: Scripts, unit: Unit, changed: Set<string>): string[] | undefined {
  const source = sourceOfLazyWatcher(scripts, expressionOf(unit))
  if (!source) return
  const names = scripts.namesBehind(referencesIn(source))
  const isOwn = (name: string) =>
    scripts.declarations.has(name)
      ? !changed.has(name)
      : !readsOutside(scripts, name) && scripts.exportOf(name, 'vue')
  return [...names].every(isOwn) ? [...names].filter((name) => isChangeableData(scripts, name)) : undefined
}

/** What is all of a statement, or of a constant's value. */
const expressionOf = ({ node, constantValue }: Unit): Node =>
  withoutCasts(constantValue ?? (node.type === 'ExpressionStatement' ? node.expression : node))
