// Rule 3: Usage drops only what is proven harmless.
import type { CallExpression, Node } from '@babel/types'
import { ALWAYS, HAS_COMPONENT } from '../../contract/usage-plan'
import { effectsIn } from '../sfc/changes'
import { readsOutside } from '../sfc/flow/known-calls'
import { isCallOfName, keyOf, withoutCasts } from '../sfc/parse-script'
import { referencesIn } from '../sfc/references'
import type { Scripts, Unit } from '../sfc/scripts'
import { namesUsedByTemplate } from '../sfc/template-names'
import { moduleWithState } from '../stories/lifted-units'
import { declaresCode, throughCode } from '../stories/sharing'
import type { Planner } from './planner'
import { namesBoundInCss } from './styles'

/** What Vue itself gives a template. Any other `$name` is a plugin's. */
const VUES_OWN = /^\$(event|style|attrs|slots|refs|props|emit|el|data|options|nextTick|watch|forceUpdate)$/
/** These say what the component is, and the template may read their results with no name in the script. */
const DECLARES_COMPONENT = /^define(Props|Emits|Slots|Options)$/

/** Says when each statement that does more than declare a name is needed. `nodes` has the node of each unit in Usage. */
export function linkEffects(planner: Planner, nodes: Map<Unit, number>): void {
  const { scripts, graph } = planner
  const effects = effectsIn(scripts)
  let shown: Set<string> | undefined
  const inMarkup = () => (shown ??= namesInMarkup(planner))
  const mentioned = new Set(scripts.units.flatMap(({ references }) => references.map(({ name }) => name)))
  const changed = new Set([...nodes.keys()].flatMap((unit) => [...effects.of(unit, 'ever').changes.keys()]))
  const neededWith = (names: Iterable<string>, node: number) => {
    for (const name of names) graph.link(graph.named(name), [node])
  }
  const isUnused = ({ statement, names }: Unit) =>
    statement.type !== 'ExportNamedDeclaration' &&
    !names.some((name) => mentioned.has(name) || inMarkup().has(name))

  const callingOut: number[] = []
  const forTheirOwnSake: number[] = []
  for (const [unit, node] of nodes) {
    const { changes, callsOut, provides, schedules, names } = effects.of(unit, 'ever')
    neededWith(changes.keys(), node)
    const [refName] = vueCall(scripts, unit, 'useTemplateRef')?.arguments ?? []
    if (refName?.type === 'StringLiteral') neededWith([refName.value], node)
    if (provides) graph.link(HAS_COMPONENT, [node])
    if (unit.references.some(({ name }) => DECLARES_COMPONENT.test(scripts.exportOf(name, 'vue') ?? '')))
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
      [...throughCode(scripts, unit.references)].filter((name) => isData(scripts, name)),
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
    ...[...inMarkup].filter((name) => name.startsWith('$') && !VUES_OWN.test(name) && !scripts.binds(name)),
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

function isData(scripts: Scripts, name: string): boolean {
  const unit = scripts.declarations.get(name)
  return !!unit && !declaresCode(unit) && (unit.keyword !== 'const' || effectsIn(scripts).mayBeObject(name))
}

/** The state that a `watch` waits for, if only a story's own markup can change that. Until it does, nothing runs. */
function sourcesOfIdleWatcher(scripts: Scripts, unit: Unit, changed: Set<string>): string[] | undefined {
  const [source, , options] = vueCall(scripts, unit, 'watch')?.arguments ?? []
  if (!source || (options && !waitsForChange(options))) return
  const names = new Set(referencesIn(source).map(({ name }) => name))
  // The set grows while it is visited.
  for (const name of names)
    for (const it of scripts.declarations.get(name)?.references ?? []) names.add(it.name)
  const isOwn = (name: string) =>
    scripts.declarations.has(name)
      ? !changed.has(name)
      : !readsOutside(scripts, name) && scripts.exportOf(name, 'vue')
  return [...names].every(isOwn) ? [...names].filter((name) => isData(scripts, name)) : undefined
}

/** Whether the options of a watcher are sure not to make it run at once. */
const waitsForChange = (options: Node) =>
  options.type === 'ObjectExpression' &&
  options.properties.every((it) => it.type !== 'SpreadElement' && (keyOf(it) ?? 'immediate') !== 'immediate')

/** The call that is all of a statement, or of a constant's value, if it calls this function of Vue's. */
function vueCall(scripts: Scripts, { node, constantValue }: Unit, api: string): CallExpression | undefined {
  const call = withoutCasts(constantValue ?? (node.type === 'ExpressionStatement' ? node.expression : node))
  return isCallOfName(call) && scripts.exportOf(call.callee.name, 'vue') === api ? call : undefined
}

/** Every name that the template or a style may take from the script, in fields too. */
function namesInMarkup({ source, descriptor }: Planner): Set<string> {
  const markup = descriptor.template?.ast?.children ?? []
  return new Set([
    ...namesUsedByTemplate(source, markup),
    ...descriptor.styles.flatMap(({ content }) => namesBoundInCss(content)),
  ])
}
