// Finds nodes in a syntax tree of Babel's.
import type { Node } from '@babel/types'
import { walk } from 'vue/compiler-sfc'
import { isFunction } from './parse-script'

/** A node and all that is inside it, in the order of the text. A node for which `isLeaf` holds is listed, but not entered. */
export function nodesIn(root: Node, isLeaf?: (node: Node) => boolean): Node[] {
  const found: Node[] = []
  walk(root, {
    enter(this: { skip(): void }, node: Node) {
      found.push(node)
      if (isLeaf?.(node)) this.skip()
    },
  })
  return found
}

/** Each node that passes a test, as the way to it from `root`. Nothing at or below a skipped node counts. */
export function pathsTo(
  root: Node,
  test: (node: Node) => boolean,
  isSkipped?: (node: Node) => boolean,
): Node[][] {
  const found: Node[][] = []
  const path: Node[] = []
  walk(root, {
    enter(this: { skip(): void }, node: Node) {
      if (isSkipped?.(node)) return this.skip()
      path.push(node)
      if (test(node)) found.push([...path])
    },
    leave: () => void path.pop(),
  })
  return found
}

/** The nodes that run when a node does. Those inside a function do not. */
export const nodesOutsideFunctions = (root: Node): Node[] => nodesIn(root, isFunction)

export const someNode = (root: Node, test: (node: Node) => boolean): boolean => nodesIn(root).some(test)

export const someOutsideFunctions = (root: Node, test: (node: Node) => boolean): boolean =>
  nodesOutsideFunctions(root).some((node) => !isFunction(node) && test(node))

/** The first `await` that is outside every function. */
export const topLevelAwait = (root: Node): Node | undefined =>
  nodesOutsideFunctions(root).find(
    (node) => node.type === 'AwaitExpression' || (node.type === 'ForOfStatement' && node.await),
  )

export const callsOrAssigns = (root: Node): boolean =>
  someNode(root, ({ type }) => /^(\w*Call|New|Assignment|Update|TaggedTemplate)Expression$/.test(type))
