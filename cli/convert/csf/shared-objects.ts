// For `{ ...base }` or `components: parts`, the new file gets the members that the constant is written with.
// That is only right if the constant still has just those, and if their code means the same in its new place.
import type { Function as FunctionNode, Identifier, Node } from '@babel/types'
import { constantBehind } from '../../../compiler/formats/csf/component-object'
import type { CsfModule } from '../../../compiler/formats/csf/module'
import { valueIn, type StoryExports } from '../../../compiler/formats/csf/story-exports'
import { effectsIn, isSideEffectFree } from '../../../compiler/js/changes'
import { chainOf, isAssigned } from '../../../compiler/js/member-chain'
import { withoutCasts } from '../../../compiler/js/parse-script'
import { referencesIn, type Reference } from '../../../compiler/js/references'
import { declaredIn, parameterNames } from '../../../compiler/js/renaming'
import type { Scripts, Unit } from '../../../compiler/js/scripts'
import { PACKAGE } from '../../../contract/public-names'
import { leave } from '../conversion'

const FIX = 'Write all of its members in one place.'

/** The constants that some values are made from: `a` and `b` for `{ ...a }` with `const a = b`. */
function constantsIn(scripts: Scripts, values: Node[], isSkipped?: (name: string) => unknown): Identifier[] {
  const found: Identifier[] = []
  // The set grows while it is visited.
  const nodes = new Set(values.map(withoutCasts))
  for (const node of nodes) {
    if (node.type === 'ObjectExpression')
      for (const it of node.properties) if (it.type === 'SpreadElement') nodes.add(withoutCasts(it.argument))
    if (node.type !== 'Identifier' || !scripts.declarations.has(node.name) || isSkipped?.(node.name)) continue
    found.push(node)
    nodes.add(constantBehind(scripts, node))
  }
  return found
}

/** The units that may change an object. The flow analysis does not see into imports, or into functions that run later. */
function unitsThatChange(scripts: Scripts, name: string): Unit[] {
  function mayChange(reference: Reference): boolean {
    const [whole, member, deeper] = chainOf(reference)
    if (member) return !deeper && isAssigned(reference)
    const call = whole!.parent
    if (call?.type !== 'CallExpression' || call.callee === whole!.node) return false
    return scripts.exportOf(Object(call.callee).name, PACKAGE) !== 'story' && !isSideEffectFree(scripts, call)
  }
  return scripts.units.filter(
    (unit) =>
      effectsIn(scripts).of(unit, 'visible').changes.has(name) ||
      unit.references.some((it) => it.name === name && mayChange(it)),
  )
}

/** Throws if a story is made from a constant, and its fields miss a change of that: `A = Template`, then `Template.args = …`. */
export function assertStoriesAreAsWritten({ source, scripts }: CsfModule, exports: StoryExports): void {
  for (const { exportName, statements, parts } of exports.all) {
    const value = withoutCasts(valueIn(scripts.units.find((it) => it.statement === statements[0])!))
    const values = value.type === 'CallExpression' ? value.arguments : [value]
    // `Template.args = …` above the story gives it a field. That statement stays, so its code would run a second time.
    const isKnown = ({ node, statement }: Unit) =>
      statements.includes(statement) ||
      parts.some(
        ({ node: value }) =>
          value === Object(node).expression?.right &&
          (exports.statements.has(statement) || referencesIn(value).length === 0),
      )
    for (const { name } of constantsIn(scripts, values, (it) => exports.named(it))) {
      const changes = unitsThatChange(scripts, name)
      const missed = changes.find((it) => !isKnown(it))
      if (missed)
        leave(source, missed.node, `This also changes “${exportName}”, which is made from “${name}”.`, FIX)
      // `A.args = …` is gone from the new file, and `Template.args` would be empty without it.
      if (!changes.some(({ statement }) => statements.indexOf(statement) > 0)) continue
      const read = scripts.units
        .flatMap(({ references }) => references)
        .find((it) => it.name === name && (chainOf(it)[1]?.key ?? 'bind') !== 'bind')
      if (read) leave(source, read.node, `This reads “${name}”, which changes with “${exportName}”.`, FIX)
    }
  }
}

/** The same for the `values` that a component is made from. Their code moves into `fn`, if the component is written there. */
export function assertOptionsAreAsWritten(
  { source, scripts }: CsfModule,
  values: Node[],
  fn?: FunctionNode,
): void {
  const declared = fn?.body.type === 'BlockStatement' ? fn.body.body.flatMap(declaredIn) : []
  const locals = fn ? [...parameterNames(fn), ...declared.map(({ name }) => name)] : []
  for (const constant of constantsIn(scripts, values)) {
    const [change] = unitsThatChange(scripts, constant.name)
    if (change)
      leave(source, change.node, `This also changes a story’s component, which has “${constant.name}”.`, FIX)
    const names = [constant, ...referencesIn(constantBehind(scripts, constant))]
    const hidden = names.find(({ name }) => locals.includes(name))
    if (hidden) leave(source, fn!, `“${hidden.name}” means two things in this story.`, 'Rename one of them.')
  }
}
