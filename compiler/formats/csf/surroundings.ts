import type { Function as FunctionNode, Node, Statement } from '@babel/types'
import { refuse } from '../../../contract/refusal'
import { leaves } from '../../js/build-conditions'
import { effectsIn } from '../../js/changes'
import { defaultsOf, namesChangedBy } from '../../js/lost-changes'
import { isAssigned, isReplaced } from '../../js/member-chain'
import { isFunction, keyOf } from '../../js/parse-script'
import { referencesIn } from '../../js/references'
import { declaredIn, parameterNames } from '../../js/renaming'
import type { ParsedFile, Scripts, Unit } from '../../js/scripts'
import { hasReturn } from '../../js/setup-function'
import type { Rendered } from './component-object'

/** A function's parameters, a loop's variables, or a block around a component object. */
export interface Enclosure {
  node: Node
  /** The names that only a run gives a value: parameters and loop variables. */
  parameters: string[]
  /** The statements of a block that the component depends on. */
  statements: Statement[]
}

/** What a component object takes from the functions around it. */
export interface Surroundings {
  /** The outermost first. */
  enclosures: Enclosure[]
  /** The function whose first parameter is the story's args. */
  render?: FunctionNode
}

/** `names` are those that the component's own code reads. With `hasValues`, parameters have the values that a run left in them. */
export function surroundingsOf(
  { scripts }: ParsedFile,
  object: Rendered,
  names: string[],
  hasValues: boolean,
): Surroundings {
  const { node, ancestors } = object
  const functions = ancestors.filter(isFunction)
  const render = renderFunctionAround(object)
  const needed = new Set(names)
  const enclosures: Enclosure[] = []
  for (const [depth, outer] of [...ancestors.entries()].reverse()) {
    const block =
      outer.type === 'SwitchCase' ? outer.consequent : outer.type === 'BlockStatement' && outer.body
    if (block) {
      const inner = ancestors[depth + 1] ?? node
      if (hasValues && !block.every((it) => it.start! >= inner.start! || !hasReturn(it) || onlyLeaves(it)))
        refuse('Its render function may return from the middle of other work. Do that work in setup().')
      const runsWithStory = outer.start! >= (render ?? functions.at(-1) ?? outer).start!
      const statements = statementsFor(
        scripts,
        hasValues ? withoutParameterWrites(block, ancestors) : block,
        inner,
        needed,
        runsWithStory,
      )
      enclosures.unshift({ node: outer, parameters: [], statements })
    }
    const parameters = parameterNames(outer)
    if (parameters.length > 0) enclosures.unshift({ node: outer, parameters, statements: [] })
  }
  return { enclosures, render }
}

/**
 * Refuses if code that Usage leaves out changes a name that it shows. That code is the template's `${…}`, the defaults
 * of parameters, and the statements that only those need. `kept` is the code that Usage has.
 */
export function assertNoLostChange(scripts: Scripts, object: Rendered, kept: Node[], setup?: Node): void {
  const { node, ancestors, template } = object
  const around = ancestors.flatMap((it) => (it.type === 'BlockStatement' ? it.body : []))
  const leftOut = [
    ...(template ? [template] : []),
    ...[...ancestors, ...(setup ? [setup] : [])].filter(isFunction).flatMap(defaultsOf),
    ...around.filter((it) => it.end! <= node.start! && !kept.includes(it) && !hasReturn(it)),
  ]
  // Usage has a parameter with the last value that the run gave it.
  const parameters = ancestors.flatMap(parameterNames)
  const changed = [
    ...namesChangedBy(scripts, leftOut, around).filter((name) => !parameters.includes(name)),
    // But it has the members of `args` as they were before.
    ...(template ? referencesIn(template) : []).filter(isAssigned).map(({ name }) => name),
  ]
  if (changed.length === 0) return
  const shown = scripts.namesBehind(kept.flatMap((it) => referencesIn(it, scripts.hasJsx)))
  const lost = changed.find((name) => shown.has(name))
  if (lost)
    refuse(
      `It changes “${lost}” in a parameter’s default, or for a \${…} of its template. Do that in setup().`,
    )
}

/** Whether each branch of a statement returns. A run that goes on past it has then done nothing there. */
function onlyLeaves(statement: Node): boolean {
  const branches =
    statement.type === 'IfStatement'
      ? [statement.consequent, statement.alternate]
      : statement.type === 'SwitchStatement'
        ? statement.cases.map(({ consequent }) => consequent.at(-1))
        : statement.type === 'BlockStatement' && statement.body.length === 1 && statement.body
  return leaves(statement) || (!!branches && branches.every((it) => !it || onlyLeaves(it)))
}

/** The function whose first parameter is the story's args. */
export function renderFunctionAround({ ancestors, render }: Rendered): FunctionNode | undefined {
  const functions = ancestors.filter(isFunction)
  return render ?? functions.findLast((it) => takesArgs(it, ancestors[ancestors.indexOf(it) - 1], functions))
}

/**
 * A wrong answer costs only polish: a parameter that is not taken for the args is printed as the value that it has,
 * and one that is taken for them is still read where the object is made.
 */
function takesArgs(fn: FunctionNode, parent: Node | undefined, functions: FunctionNode[]): boolean {
  const [first] = fn.params.map((it) => (it.type === 'AssignmentPattern' ? it.left : it))
  if (first?.type === 'ObjectPattern') return fn === functions.at(-1) && first.properties.every(isFlat)
  const member = fn.type === 'ObjectMethod' ? fn : parent?.type === 'ObjectProperty' ? parent : undefined
  return (
    first?.type === 'Identifier' &&
    (/args|props/i.test(first.name) || (!!member && keyOf(member) === 'render'))
  )
}

const isFlat = (member: Node) =>
  member.type === 'RestElement' ||
  (member.type === 'ObjectProperty' &&
    keyOf(member) !== undefined &&
    (member.value.type === 'AssignmentPattern' ? member.value.left : member.value).type === 'Identifier')

/** After `args = { ...args, size }`, the value of that parameter has all that a block does to it. */
function withoutParameterWrites(block: Statement[], ancestors: Node[]): Statement[] {
  const parameters = ancestors.flatMap(parameterNames)
  if (parameters.length === 0) return block
  const atOnce = new Map(block.map((it) => [it, referencesIn(it).filter(({ isDeferred }) => !isDeferred)]))
  const replaced = [...atOnce.values()].flat().filter((it) => parameters.includes(it.name) && isReplaced(it))
  const settles = (statement: Statement) =>
    !hasReturn(statement) &&
    atOnce.get(statement)!.some((it) => isAssigned(it) && replaced.some(({ name }) => name === it.name))
  const rest = block.filter((it) => !settles(it))
  const early = replaced.find(({ name, node }) =>
    rest.some(
      (it) =>
        it.end! < node.start! && declaredIn(it)[0] && atOnce.get(it)!.some((read) => read.name === name),
    ),
  )
  if (early)
    refuse(
      `It reads “${early.name}” both before and after it assigns to it. Give the new value a name of its own.`,
    )
  return rest
}

/**
 * The statements that declare a needed name, or change one. Adds what those read to `needed`. In a block that runs for
 * each render, a statement that is there for what it does counts too, unless it only changes other names of that block.
 */
function statementsFor(
  file: Scripts,
  block: Statement[],
  inner: Node,
  needed: Set<string>,
  runsWithStory: boolean,
): Statement[] {
  const candidates = block.filter((it) => it !== inner && !hasReturn(it))
  const scripts = file.withStatements(candidates)
  const read = new Set(block.flatMap((it) => referencesIn(it, scripts.hasJsx)).map(({ name }) => name))
  // After `const page = { template }`, the statements up to the `return` still run for that component.
  const held = declaredIn(inner).map(({ name }) => name)
  const exit = block.find((it) => it.start! > inner.start! && hasReturn(it))
  const runsLater = ({ node, references }: Unit) =>
    runsWithStory &&
    held.length > 0 &&
    node.start! < (exit?.start ?? Infinity) &&
    !references.some(({ name }) => held.includes(name))
  function isNeeded(unit: Unit): boolean {
    if (unit.names.some((name) => needed.has(name))) return true
    if (unit.node.type.startsWith('TS') || (unit.node.start! > inner.start! && !runsLater(unit))) return false
    // `const stop = watch(…)` is such a statement, and so is `const user = signIn()` where nothing reads `user`.
    const isBare = unit.names.length === 0 || !unit.names.some((name) => read.has(name))
    const { changes, callsOut, schedules } = effectsIn(scripts).of(unit, isBare ? 'ever' : 'visible')
    const changed = [...changes.keys()]
    const isForOthers = unit.names.length > 0 || changed.some((name) => scripts.declarations.has(name))
    const isForStory = schedules || (runsWithStory && (callsOut || !isForOthers))
    return changed.some((name) => needed.has(name)) || (isBare && isForStory)
  }
  const kept = new Set<Statement>()
  for (let next; (next = scripts.units.find((it) => !kept.has(it.statement) && isNeeded(it))?.statement);) {
    kept.add(next)
    for (const { name } of referencesIn(next, scripts.hasJsx)) needed.add(name)
  }
  return candidates.filter((it) => kept.has(it))
}
