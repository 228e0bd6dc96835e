// Finds a story's own nodes in Vue's tree, since Usage has neither the wrappers of a story file nor the rest of a matrix.
import type { VNode } from 'vue'
import { PICK_TAG } from '../../../contract/generated-names'
import { canvas, parts } from './preview'

const componentName = ({ type }: VNode): string | undefined => Object(type).name

const contentOf = (vnode: VNode) => vnode.component?.subTree ?? vnode.suspense?.activeBranch

/** A vnode and all below it, in the order of the page. */
export function vnodesIn(root: VNode, found: VNode[] = []): VNode[] {
  found.push(root)
  for (const child of [contentOf(root) ?? root.children].flat())
    if (parts().vue.isVNode(child)) vnodesIn(child, found)
  return found
}

export function allVnodes(): VNode[] {
  const root: VNode | undefined = Reflect.get(canvas(), '_vnode')
  return root ? vnodesIn(root) : []
}

function range(first: unknown, last: unknown): Node[] {
  const nodes: Node[] = []
  for (let node = first as Node | null; node; node = last && node !== last ? node.nextSibling : null)
    nodes.push(node)
  return nodes
}

function domOf(vnode: VNode): Node[] {
  const content = contentOf(vnode)
  return content ? domOf(content) : range(vnode.el, vnode.anchor)
}

export interface Cutout {
  /** The nodes to read in the place of a node. Most have none: they belong to a wrapper or to another cell. */
  replacements: Map<Node, Node[]>
  hasWrappers: boolean
  hasMatrix: boolean
}

export function cutOutStories(): Cutout {
  const cutout: Cutout = { replacements: new Map(), hasWrappers: false, hasMatrix: false }
  // A decorator may show a story several times.
  for (const story of allVnodes().filter((it) => componentName(it) === 'VueSfcStory')) {
    const all = vnodesIn(story)
    const pick = all.findLast((it) => componentName(it) === PICK_TAG && !isEmptyPick(it))
    if (!pick) continue
    const inPick = vnodesIn(pick)
    const matrix = inPick.find((it) => it.props?.class === 'vue-sfc-matrix')
    const firstCell = matrix && (matrix.el as Element).querySelector(':scope > tbody > tr > td')
    const cell = firstCell && inPick.find((it) => it.type === 'td' && it.el === firstCell)
    const own = new Set(cell ? vnodesIn(cell) : inPick)
    const around = all.slice(0, all.indexOf(pick)).filter((it) => componentName(it) !== PICK_TAG)
    // Two components are always there: the story's root and its file's SFC.
    const hasWrappers = around.filter(({ type }) => typeof type !== 'symbol').length > 2
    if (!hasWrappers && !cell) continue
    cutout.hasWrappers ||= hasWrappers
    cutout.hasMatrix ||= !!cell

    const teleported = all
      .filter((it) => !own.has(it) && it.targetAnchor)
      .flatMap(({ children }) => [children].flat().filter(parts().vue.isVNode).flatMap(domOf))
    const outer = domOf(story)
    for (const node of [...outer, ...teleported]) cutout.replacements.set(node, [])
    cutout.replacements.set(outer[0]!, cell ? [...firstCell.childNodes] : domOf(pick))
  }
  return cutout
}

/** Each tag of a story file has a Pick, and those that do not lead to the story render a bare comment. */
function isEmptyPick({ component }: VNode): boolean {
  return component?.subTree.type === parts().vue.Comment && !component.subTree.children
}
