import type { Function as FunctionNode, Node, Statement } from '@babel/types'
import { isFunction, keyOf } from '../sfc/parse-script'
import { referencesIn } from '../sfc/references'
import { declaredIn } from '../sfc/renaming'
import { hasReturn } from '../sfc/setup-function'
import { namesInPattern } from '../sfc/top-level'
import type { ComponentObject } from './component-object'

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

/** `names` are those that the component's own code reads. */
export function surroundingsOf({ node, ancestors }: ComponentObject, names: string[]): Surroundings {
  const functions = ancestors.filter(isFunction)
  const render = functions.findLast((it) => takesArgs(it, ancestors[ancestors.indexOf(it) - 1], functions))
  const needed = new Set(names)
  const args = render?.params[0] ? namesInPattern(render.params[0]) : []
  const enclosures: Enclosure[] = []
  for (const [depth, outer] of [...ancestors.entries()].reverse()) {
    if (outer.type === 'BlockStatement') {
      const inner = ancestors[depth + 1] ?? node
      const runsWithStory = outer.start! >= (render ?? functions.at(-1) ?? outer).start!
      const statements = statementsFor(outer.body, inner, needed, runsWithStory ? args : undefined)
      enclosures.unshift({ node: outer, parameters: [], statements })
    }
    const parameters = patternsOf(outer).flatMap(namesInPattern)
    if (parameters.length > 0) enclosures.unshift({ node: outer, parameters, statements: [] })
  }
  return { enclosures, render }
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

function patternsOf(node: Node): Node[] {
  if (isFunction(node)) return node.params
  if (node.type === 'CatchClause') return node.param ? [node.param] : []
  const head =
    node.type === 'ForStatement' ? node.init : /^For(In|Of)Statement$/.test(node.type) && Object(node).left
  return head?.type === 'VariableDeclaration' ? declaredIn(head) : []
}

/**
 * The statements that declare a needed name, or act on one. Adds what those read to `needed`.
 * With `args`, the block runs for each render, so any call in it counts, and so does what touches the args.
 */
function statementsFor(block: Statement[], inner: Node, needed: Set<string>, args?: string[]): Statement[] {
  const candidates = block.filter((it) => it !== inner && !hasReturn(it))
  const own = new Set([...candidates.flatMap(declaredIn).map(({ name }) => name), ...(args ?? [])])
  const reads = new Map(candidates.map((it) => [it, referencesIn(it).map(({ name }) => name)]))
  function isNeeded(statement: Statement): boolean {
    const declared = declaredIn(statement)
    if (declared.length > 0) return declared.some(({ name }) => needed.has(name))
    if (statement.start! > inner.start! || statement.type.startsWith('TS')) return false
    const names = reads.get(statement)!.filter((name) => own.has(name))
    return names.length > 0 ? names.some((name) => needed.has(name) || args?.includes(name)) : !!args
  }
  const kept = new Set<Statement>()
  for (let next; (next = candidates.find((it) => !kept.has(it) && isNeeded(it)));) {
    kept.add(next)
    for (const name of reads.get(next)!) needed.add(name)
  }
  return candidates.filter((it) => kept.has(it))
}
