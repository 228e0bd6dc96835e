import type { Node } from '@babel/types'
import { JSX_MARK, RELATIVE_PATH } from '../../../contract/csf-plan'
import { STORIES_ENDING } from '../../../contract/file-kinds'
import { pathOfImport } from '../../../contract/relative-path'
import { ALWAYS, HAS_COMPONENT, type Code } from '../../../contract/usage-plan'
import { effectsIn } from '../../js/changes'
import type { ParsedFile, Unit } from '../../js/scripts'
import { nodesIn } from '../../js/search'
import { storybookExport } from '../../js/spies'
import { importsOf } from '../../js/top-level'
import { isJsx } from '../../js/vnodes'
import type { ExampleModule } from '../../model/example'
import { standsAlone } from '../../sfc/live-reads'
import { scriptEndEscapes } from '../../text/text-builder'
import type { Planner } from '../planner'
import { isChangeableData, linkEffects } from '../script/effects'
import { removeSpies } from '../script/spies'
import { StatementPlanner, type ScriptChanges } from '../script/statements'
import type { CodeEdit } from '../spans'

/** Packages whose exports work only while Storybook renders a story. */
const NEEDS_STORYBOOK = /^(@storybook\/(preview-api|client-api|addons)|storybook\/(internal\/)?preview-api)$/

/** Plans the imports and the statements of a module, without what is there for Storybook. */
export function planModuleScript(planner: Planner, { storybookUnits, componentNames }: ExampleModule) {
  const { scripts, graph, imports } = planner
  const changes: ScriptChanges = { replaced: new Map(), edits: new Map() }
  /** The names that no Usage can print, each with the reason. */
  const unfit = new Map<string, string>()
  for (const { statement } of storybookUnits) changes.replaced.set(statement, [])
  for (const { statement, names } of scripts.units) {
    for (const name of changes.replaced.has(statement) ? names : [])
      unfit.set(name, `It reads “${name}”, which is a story or a meta. Move what they share into a constant.`)
  }
  for (const [name, { from }] of scripts.imports) {
    if (NEEDS_STORYBOOK.test(from))
      unfit.set(name, `It uses “${name}”, which works only in Storybook. Keep that state in a ref.`)
  }

  removeSpies(planner, changes)

  // A comment at the top is about the file, and not about its first import.
  for (const first of importsOf(scripts.setup!.program).slice(0, 1)) first.leadingComments = null
  const statements = new StatementPlanner(planner, changes, true)
  const { paragraphs } = statements.plan(scripts.setup!)
  const reachedFrom = (nodes: number[]) => [...graph.closure(nodes)].map((it) => graph.names[it]!)

  // Most constants of a module are made for its stories' fields. One that nothing reads is there for its call, as
  // `const store = setUpStore()` is, unless it is an unused story such as `Template.bind({})`.
  const readByStories = new Set(
    [...storybookUnits].flatMap(({ references }) => references.map(({ name }) => name)),
  )
  const isForStories = (name: string) =>
    unfit.has(name) || componentNames.has(name) || storybookExport(scripts, name)
  const setsUp = ([unit, node]: [Unit, number]) =>
    unit.names.length === 0 ||
    (unit.statement.type === 'VariableDeclaration' &&
      !unit.names.some((name) => scripts.readersOf(name)[0]) &&
      standsAlone(unit) &&
      !reachedFrom([node]).some(isForStories))
  linkEffects(planner, new Map([...statements.nodes].filter(setsUp)), () => readByStories)
  // Another story's constant may change what this one needs, as `const admin = nextUser()` does with a counter.
  for (const [unit, node] of statements.nodes) {
    if (setsUp([unit, node]) || !standsAlone(unit) || reachedFrom([node]).some(isForStories)) continue
    for (const name of effectsIn(scripts).of(unit, 'visible').changes.keys())
      graph.link(graph.named(name), [node])
  }
  // So may the fields of a story, which Usage does not have.
  const readsConstant = [...readByStories].some((it) => scripts.declarations.has(it) && !unfit.has(it))
  const changed = readsConstant
    ? [...storybookUnits].flatMap((unit) => [...effectsIn(scripts).of(unit, 'visible').changes.keys()])
    : []
  // `Primary.args = …` seems to change the function that `Primary` is bound from.
  for (const name of changed.filter((it) => !unfit.has(it) && isChangeableData(scripts, it)))
    unfit.set(name, `It reads “${name}”, which the fields of a story change. Give that story a copy.`)
  const isUnprintable = (name: string) =>
    unfit.has(name) || STORIES_ENDING.test(scripts.imports.get(name)?.from ?? '')
  // A template may have text that only a run gives, so any of them may hold a component.
  graph.link(ALWAYS, [HAS_COMPONENT])

  const lists = (hasCode: boolean) =>
    paragraphs.filter((it) => !!it.hasCode === hasCode).map(({ items, join }) => ({ items, join }))
  const [first = { items: [], join: '\n' }, ...others] = lists(false)
  first.items.unshift(...imports.added())
  const guards = [...unfit].map(([name, reason]) => ({ if: graph.named(name), code: [{ reason }] }))
  return {
    imports: [first, ...others] as Code,
    statements: [...lists(true), ...guards],
    setsUp: graph.closure([ALWAYS]).size > 2 || undefined,
    isPrintable: (name: string) => ![name, ...reachedFrom(graph.existing([name]))].some(isUnprintable),
  }
}

/** What any code that is copied from a module needs: a mark on each relative path and on JSX, and no `</script>` in a string. */
export function copyEdits({ source, scripts }: ParsedFile): CodeEdit[] {
  const { program } = scripts.setup!
  const loads = (it: Node) =>
    (it.type === 'CallExpression' || it.type === 'NewExpression') &&
    (it.callee.type === 'Import' || /^(URL|require)$/.test(Object(it.callee).name))
  const calls = /\b(import\s*[(.]|require\s*\()/.test(source.text) ? nodesIn(program).filter(loads) : []
  const paths: Node[] = [
    ...importsOf(program).map(({ source }) => source),
    ...calls.flatMap((it) => Object(it).arguments[0] ?? []),
  ]
  const marks = paths
    .filter((it) => /^['"`]\.\.?['"`/]/.test(source.text.slice(it.start!, it.start! + 4)))
    .map(({ start }) => ({ start: start! + 1, end: start! + 2, code: [`${RELATIVE_PATH}.`] }))
  const escapes = scriptEndEscapes(source, { start: 0, end: source.text.length }).map(({ start }) => ({
    start,
    end: start + 1,
    code: ['\\/'],
  }))
  const jsx = scripts.hasJsx ? nodesIn(program).filter(isJsx) : []
  return [
    ...marks,
    ...escapes,
    ...jsx.map(({ start }) => ({ start: start!, end: start! + 1, code: [`${JSX_MARK}<`] })),
  ]
}

export function originsOf({ source, scripts, imports }: Planner): Record<string, string> {
  const origins = [...scripts.imports].map(([name, { from, imported }]) => {
    return [name, `${imported} ${pathOfImport(source.path, from)}`]
  })
  return Object.fromEntries([
    ...origins,
    ...[...imports.addedNames].map(([name, imported]) => [name, `${imported} vue`]),
  ])
}
