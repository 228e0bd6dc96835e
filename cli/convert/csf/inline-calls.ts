// Writes out the calls by which a file's own functions make stories and templates, so that later steps see plain CSF.
import type { CallExpression, Function as FunctionNode, Node } from '@babel/types'
import { constantBehind } from '../../../compiler/csf/component-object'
import { readCsfModule, type CsfModule } from '../../../compiler/csf/module'
import {
  isCallOfName,
  isFunction,
  keyOf,
  rangeOfNode,
  withoutCasts,
} from '../../../compiler/sfc/parse-script'
import { referencesIn } from '../../../compiler/sfc/references'
import { declaredIn, renamesIn } from '../../../compiler/sfc/renaming'
import { someOutsideFunctions } from '../../../compiler/sfc/setup-function'
import { namesInPattern } from '../../../compiler/sfc/top-level'
import { TextBuilder } from '../../../compiler/text/text-builder'
import { nodesIn } from '../code'
import { boundFunction } from './story-table'

/** A function may call another, up to this depth. */
const MAX_ROUNDS = 5

/** `const sized = (size) => ({ args: { size } })` makes `sized('small')` into `({ args: { size: 'small' } })`. */
export function withCallsInlined(module: CsfModule, round = 0): CsfModule {
  const { source } = module
  const out = new TextBuilder(source)
  let next = 0
  for (const [call, hidden] of [...callsThatMakeStories(module)].sort(([a], [b]) => a.start! - b.start!)) {
    const inlined = call.start! >= next && inline(module, call, hidden)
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
    round + 1,
  )
}

/** The one expression that a function returns, if it does nothing else. */
function soleResultOf({ body }: FunctionNode): Node | undefined {
  if (body.type !== 'BlockStatement') return body
  const [only, second] = body.body
  return (only?.type === 'ReturnStatement' && !second && only.argument) || undefined
}

/** The calls that give a story, a render function, a component or a template, each with the local names around it. */
function callsThatMakeStories({ program, scripts }: CsfModule): Map<CallExpression, string[]> {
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
  for (const statement of program.body) {
    if (statement.type === 'ExportDefaultDeclaration') visit(statement.declaration, [])
    const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : undefined
    for (const it of node?.type === 'VariableDeclaration'
      ? node.declarations.map(({ init }) => init)
      : [node])
      visit(it, [])
  }
  return calls
}

const namesDeclaredInside = (root: Node) =>
  nodesIn(root, () => true).flatMap((it) => [
    ...declaredIn(it).map(({ name }) => name),
    ...(isFunction(it) ? it.params.flatMap(namesInPattern) : []),
  ])

function inline({ source, scripts }: CsfModule, call: CallExpression, hidden: string[]) {
  const fn = constantBehind(scripts, call.callee)
  const result = isFunction(fn) && !fn.async && !fn.generator && soleResultOf(fn)
  const values = new Map<string, Node | undefined>()
  if (!result || call.arguments.some(({ type }) => type === 'SpreadElement')) return
  if (!fn.params.every((it, index) => bind(it, call.arguments[index], values))) return

  const references = referencesIn(result)
  const inside = namesDeclaredInside(result)
  const isAssigned = ({ node, ancestors }: (typeof references)[number]) =>
    ancestors.some(
      (it) =>
        (it.type === 'AssignmentExpression' && it.left === node) ||
        (it.type === 'UpdateExpression' && it.argument === node),
    )
  if (
    references.some((it) =>
      values.has(it.name) ? isAssigned(it) : hidden.includes(it.name) || it.name === 'arguments',
    )
  )
    return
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
function bind(pattern: Node, value: Node | undefined, values: Map<string, Node | undefined>): boolean {
  if (pattern.type === 'Identifier') return !!values.set(pattern.name, value)
  if (pattern.type === 'AssignmentPattern') {
    const isSurelyDefined = !!value && /Literal$|^(Object|Array|(Arrow)?Function)Expression$/.test(value.type)
    return (!value || isSurelyDefined) && bind(pattern.left, value ?? pattern.right, values)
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
        bind(it.value, members.get(keyOf(it)), values),
    )
  )
}
