// Writes out the calls by which a file's own functions make stories and templates, so that later steps see plain CSF.
// An imported function counts only if it returns its argument.
import type { CallExpression, Node } from '@babel/types'
import { constantBehind } from '../../../compiler/formats/csf/component-object'
import { readCsfModule, type CsfModule } from '../../../compiler/formats/csf/module'
import { valueIn } from '../../../compiler/formats/csf/story-exports'
import { boundFunction } from '../../../compiler/formats/csf/story-fields'
import { isReplaced } from '../../../compiler/js/member-chain'
import { isCallOfName, isFunction, keyOf, rangeOfNode, withoutCasts } from '../../../compiler/js/parse-script'
import { referencesIn, type Reference } from '../../../compiler/js/references'
import { declaredIn, parameterNames, renamesIn } from '../../../compiler/js/renaming'
import { returnedExpression } from '../../../compiler/js/returned-expression'
import { nodesIn, someOutsideFunctions } from '../../../compiler/js/search'
import { TextBuilder } from '../../../compiler/text/text-builder'

/** A function may call another, up to this depth. */
const MAX_ROUNDS = 5

/** `const sized = (size) => ({ args: { size } })` makes `sized('small')` into `({ args: { size: 'small' } })`. */
export function withCallsInlined(
  module: CsfModule,
  returnsItsArgument?: (name: string) => boolean,
  round = 0,
): CsfModule {
  const { source } = module
  const out = new TextBuilder(source)
  let next = 0
  function unwrap({ callee, arguments: [result, second] }: CallExpression) {
    const { name } = Object(callee)
    const isPlain = result && !second && result.type !== 'SpreadElement'
    return isPlain && module.scripts.imports.has(name) && returnsItsArgument?.(name)
      ? { result, edits: [] }
      : undefined
  }
  for (const [call, hidden] of [...callsThatMakeStories(module)].sort(([a], [b]) => a.start! - b.start!)) {
    const inlined = call.start! >= next && (unwrap(call) ?? inlinedCall(module, call, hidden))
    if (!inlined) continue
    out
      .copy({ start: next, end: call.start! })
      .write('(', call.start!)
      .copy(rangeOfNode(inlined.result), inlined.edits)
      .write(')')
    next = call.end!
  }
  if (next === 0 || round === MAX_ROUNDS) return module
  return withCallsInlined(
    readCsfModule(out.copy({ start: next, end: source.text.length }).build(), module.lang),
    returnsItsArgument,
    round + 1,
  )
}

/** The calls that give a story, a render function, a component or a template, each with the local names around it. */
function callsThatMakeStories({ scripts }: CsfModule): Map<CallExpression, string[]> {
  const calls = new Map<CallExpression, string[]>()
  const seen = new Set<Node>()
  function visit(given: Node | null | undefined, hidden: string[]): void {
    if (!given || seen.has(given)) return
    seen.add(given)
    const node = withoutCasts(given)
    const inner = (it?: Node | null) => visit(it, hidden)
    if (isCallOfName(node) && !hidden.includes(node.callee.name)) calls.set(node, hidden)
    else if (node.type === 'Identifier' && !hidden.includes(node.name))
      visit(constantBehind(scripts, node), [])
    else if (node.type === 'TemplateLiteral') node.expressions.forEach(inner)
    else if (node.type === 'BinaryExpression') [node.left, node.right].forEach(inner)
    else if (node.type === 'SpreadElement') inner(node.argument)
    else if (node.type === 'ObjectProperty') inner(node.value)
    else if (node.type === 'ObjectExpression')
      node.properties
        .filter((it) => it.type === 'SpreadElement' || /^(render|template)$/.test(keyOf(it) ?? ''))
        .forEach(inner)
    else if (isFunction(node)) {
      const last = node.body.type === 'BlockStatement' ? node.body.body.at(-1) : undefined
      visit(last?.type === 'ReturnStatement' ? last.argument : node.body, [
        ...hidden,
        ...namesDeclaredInside(node),
      ])
    } else inner(boundFunction(node))
  }
  for (const unit of scripts.units) if (unit.statement.type.startsWith('Export')) visit(valueIn(unit), [])
  return calls
}

const namesDeclaredInside = (root: Node) =>
  nodesIn(root).flatMap((it) => [...declaredIn(it).map(({ name }) => name), ...parameterNames(it)])

function inlinedCall({ source, scripts }: CsfModule, call: CallExpression, hidden: string[]) {
  const fn = constantBehind(scripts, call.callee)
  const result = isFunction(fn) && !fn.async && !fn.generator && returnedExpression(fn)
  const values = new Map<string, Node | undefined>()
  if (!result || call.arguments.some(({ type }) => type === 'SpreadElement')) return
  if (!fn.params.every((it, index) => bindParameter(it, call.arguments[index], values))) return

  const references = referencesIn(result)
  const inside = namesDeclaredInside(result)
  const wouldChange = (it: Reference) =>
    values.has(it.name) ? isReplaced(it) : hidden.includes(it.name) || it.name === 'arguments'
  if (references.some(wouldChange)) return
  for (const [name, value] of values) {
    if (!value) continue
    const isWrittenInFunction = value.start! >= fn.start! && value.end! <= fn.end!
    if (
      referencesIn(value).some(
        (it) =>
          inside.includes(it.name) ||
          (isWrittenInFunction && (values.has(it.name) || hidden.includes(it.name))),
      )
    )
      return
    // A call in an argument ran once, before the function.
    const uses = references.filter((it) => it.name === name)
    const runsCode = someOutsideFunctions(value, ({ type }) =>
      /^(Call|New|Await|Assignment|Update)/.test(type),
    )
    // Each copy of a list would have rows of its own, so `rows[0]` would no longer be in `rows`.
    if (uses.length > 1 && Object(value).elements?.some((it?: Node) => it?.type === 'ObjectExpression'))
      return
    if (runsCode && (uses.length !== 1 || uses[0]!.isDeferred)) return
  }
  function codeFor(name: string): string | undefined {
    const value = values.get(name)
    if (!value) return values.has(name) ? 'undefined' : undefined
    const code = source.slice(rangeOfNode(value))
    const isWhole = /^(Identifier|(Array|Member|Call)Expression|(String|Template|Boolean|Null)Literal)$/.test(
      value.type,
    )
    const standsAlone = references.every(
      (it) =>
        it.name !== name ||
        /^(Object(Property)|ArrayExpression|SpreadElement|TemplateLiteral)$/.test(
          it.ancestors.at(-1)?.type ?? '',
        ),
    )
    return isWhole || (standsAlone && value.type !== 'SequenceExpression') ? code : `(${code})`
  }
  return { result, edits: renamesIn(result, codeFor) }
}

/** Gives each name of a parameter its part of an argument. Returns whether the text alone tells them all. */
function bindParameter(
  pattern: Node,
  value: Node | undefined,
  values: Map<string, Node | undefined>,
): boolean {
  if (pattern.type === 'Identifier') return !!values.set(pattern.name, value)
  if (pattern.type === 'AssignmentPattern') {
    const isSurelyDefined = !!value && /Literal$|^(Object|Array|(Arrow)?Function)Expression$/.test(value.type)
    return (!value || isSurelyDefined) && bindParameter(pattern.left, value ?? pattern.right, values)
  }
  if (pattern.type !== 'ObjectPattern' || value?.type !== 'ObjectExpression') return false
  const members = new Map<string | undefined, Node>(
    value.properties.map((it) => (it.type === 'ObjectProperty' ? [keyOf(it), it.value] : [undefined, it])),
  )
  return (
    !members.has(undefined) &&
    pattern.properties.every(
      (it) =>
        it.type === 'ObjectProperty' &&
        keyOf(it) !== undefined &&
        bindParameter(it.value, members.get(keyOf(it)), values),
    )
  )
}
