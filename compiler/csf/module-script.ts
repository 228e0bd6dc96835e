import { posix } from 'node:path'
import type { Node } from '@babel/types'
import { walk } from 'vue/compiler-sfc'
import { RELATIVE_PATH } from '../../contract/csf-plan'
import type { Code } from '../../contract/usage-plan'
import { importsOf } from '../sfc/top-level'
import { scriptEndEscapes } from '../text/text-builder'
import type { ImportPlanner } from '../usage/imports'
import type { Planner } from '../usage/planner'
import { semicolonOf } from '../usage/script-blocks'
import type { CodeEdit } from '../usage/spans'
import { StatementPlanner, type ScriptChanges } from '../usage/statements'
import type { CsfModule } from './module'
import { linkStatements } from './shared-code'
import { spyEdits } from './spies'
import type { StoryExports } from './story-exports'

/** Packages whose exports work only while Storybook renders a story. */
const NEEDS_STORYBOOK = /^(@storybook\/(preview-api|client-api|addons)|storybook\/(internal\/)?preview-api)$/
const isRelative = (path: string) => /^\.\.?(\/|$)/.test(path)

/**
 * Plans the imports and declarations of a module, without what is there for Storybook.
 * `unfit` has the nodes that no Usage can print.
 */
export function planModuleScript(planner: Planner, imports: ImportPlanner, exports: StoryExports) {
  const { scripts, graph } = planner
  const changes: ScriptChanges = { replaced: new Map(), edits: new Map() }
  const guards: Code = []
  const unfit = new Set<number>()
  function forbid(name: string, reason: string): void {
    unfit.add(graph.named(name))
    guards.push({ if: graph.named(name), code: [{ reason }] })
  }
  for (const unit of scripts.units) {
    if (exports.units.has(unit)) changes.replaced.set(unit.statement, [])
    else
      changes.edits.set(
        unit,
        spyEdits(scripts, unit.references).map(({ text, ...range }) => ({ ...range, code: [text] })),
      )
  }
  for (const { statement, names } of scripts.units) {
    for (const name of changes.replaced.has(statement) ? names : [])
      forbid(name, `It reads “${name}”, which is a story or a meta. Move what they share into a constant.`)
  }
  for (const [name, { from }] of scripts.imports) {
    if (NEEDS_STORYBOOK.test(from))
      forbid(name, `It uses “${name}”, which works only in Storybook. Keep that state in a ref.`)
  }

  // A comment at the top is about the file, and not about its first import.
  for (const first of importsOf(scripts.setup!.program).slice(0, 1)) first.leadingComments = null
  const statements = new StatementPlanner(planner, imports, changes, true)
  const { paragraphs } = statements.plan(scripts.setup!)
  linkStatements(graph, scripts, exports, statements.nodes)
  const read = new Set(scripts.units.flatMap(({ references }) => references.map(({ name }) => name)))

  const lists = (hasCode: boolean) =>
    paragraphs.filter((it) => !!it.hasCode === hasCode).map(({ items, join }) => ({ items, join }))
  const [first = { items: [], join: '\n' }, ...others] = lists(false)
  first.items.unshift(...imports.added(semicolonOf(planner)))
  return { imports: [first, ...others] as Code, statements: [...lists(true), ...guards], unfit, read }
}

/** What any code that is copied from a module needs: a mark on each relative path, and no `</script>` in a string. */
export function copyEdits(
  { source, program }: Pick<CsfModule, 'source' | 'program'>,
  range = { start: 0, end: source.text.length },
): CodeEdit[] {
  const paths: Node[] = importsOf(program).map(({ source }) => source)
  if (/\b(import\s*[(.]|require\s*\()/.test(source.slice(range))) {
    walk(program, {
      enter(node: Node) {
        const isCall = node.type === 'CallExpression' || node.type === 'NewExpression'
        const loads =
          isCall && (node.callee.type === 'Import' || /^(URL|require)$/.test(Object(node.callee).name))
        if (loads && node.arguments[0]) paths.push(node.arguments[0])
      },
    })
  }
  const marks = paths
    .filter((it) => /^['"`]\.\.?['"`/]/.test(source.text.slice(it.start!, it.start! + 4)))
    .map(({ start }) => ({ start: start! + 1, end: start! + 2, code: [`${RELATIVE_PATH}.`] }))
  const escapes = scriptEndEscapes(source, range).map(({ start }) => ({
    start,
    end: start + 1,
    code: ['\\/'],
  }))
  return [...marks, ...escapes]
}

export function originsOf({ source, scripts }: CsfModule): Record<string, string> {
  const origins = [...scripts.imports].map(([name, { from, imported }]) => {
    return [name, `${imported} ${isRelative(from) ? posix.join(posix.dirname(source.path), from) : from}`]
  })
  return Object.fromEntries(origins)
}
