// What the top-level statements of a CSF module do to its constants. Every story file and many other modules pass
// through here, so this goes by names alone, and does not follow values as the analysis of an SFC does.
import { ALWAYS } from '../../contract/usage-plan'
import { keyOf, someNode } from '../sfc/parse-script'
import type { Scripts, Unit } from '../sfc/scripts'
import { someOutsideFunctions } from '../sfc/setup-function'
import type { Graph } from '../usage/graph'
import { overriding } from '../usage/setup-scope'
import type { CsfModule } from './module'
import type { StoryExports } from './story-exports'

/** The statements that declare nothing and are not there for Storybook, such as `rows.push(extra)`. */
const effectsOf = ({ units }: Scripts, exports: StoryExports) =>
  units.filter((it) => it.names.length === 0 && it.node.type.endsWith('Statement') && !exports.units.has(it))

/** The names that a statement mentions, itself or through the declarations that it mentions. */
function namesReachedBy({ declarations }: Scripts, unit: Unit): string[] {
  // The set grows while it is visited.
  const names = new Set(unit.references.map(({ name }) => name))
  for (const name of names) for (const it of declarations.get(name)?.references ?? []) names.add(it.name)
  return [...names]
}

/** The constants that nothing reads, and that are therefore there for their call: `const store = setUpStore()`. */
function unreadCallsOf(scripts: Scripts, exports: StoryExports): Unit[] {
  const read = new Set(scripts.units.flatMap(({ references }) => references.map(({ name }) => name)))
  const isForStorybook = (name: string) =>
    /^@?storybook\//.test(scripts.imports.get(name)?.from ?? '') ||
    exports.units.has(scripts.declarations.get(name)!)
  return scripts.units.filter(
    (it) =>
      it.statement.type === 'VariableDeclaration' &&
      !exports.units.has(it) &&
      !it.names.some((name) => read.has(name)) &&
      someOutsideFunctions(it.node, ({ type }) => type === 'CallExpression') &&
      // An unused `Template.bind({})` sets nothing up.
      !namesReachedBy(scripts, it).some((name) => isForStorybook(name) || hasTemplate(scripts, name)),
  )
}

function hasTemplate({ declarations }: Scripts, name: string): boolean {
  const unit = declarations.get(name)
  return !!unit && someNode(unit.node, (it) => it.type === 'ObjectProperty' && keyOf(it) === 'template')
}

/** A module's scripts with only the constants that no statement can have changed, and with no statements. */
export function sharedCodeOf({ scripts }: CsfModule, exports: StoryExports): Scripts {
  const touched = new Set(effectsOf(scripts, exports).flatMap((it) => namesReachedBy(scripts, it)))
  const declarations = new Map([...scripts.declarations].filter(([name]) => !touched.has(name)))
  return overriding(scripts, { units: [], declarations })
}

/** Keeps a statement with each constant that it reaches, and always if it reaches an import or no constant. */
export function linkStatements(
  graph: Graph,
  scripts: Scripts,
  exports: StoryExports,
  nodes: Map<Unit, number>,
): void {
  const unread = unreadCallsOf(scripts, exports)
  for (const unit of [...effectsOf(scripts, exports), ...unread].filter((it) => nodes.has(it))) {
    const names = namesReachedBy(scripts, unit)
    const own = names.filter((name) => scripts.declarations.has(name))
    const isForAll =
      (own.length === 0 && !unread.includes(unit)) || names.some((name) => scripts.imports.has(name))
    for (const node of isForAll ? [ALWAYS] : own.map((name) => graph.named(name)))
      graph.link(node, [nodes.get(unit)!])
  }
}
