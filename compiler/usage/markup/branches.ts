import type { ElementNode, TemplateChildNode } from '@vue/compiler-core'
import type { Branch, Code, Sibling, Siblings } from '../../../contract/usage-plan'
import { rangeOf } from '../../sfc/parse-sfc'
import { COMMENT, COMPONENT_TAG, directive, ELEMENT, isBlank, TEXT } from '../../sfc/template'
import type { Range, SourceText } from '../../text/source-text'
import { trimmed } from '../spans'
import { hidesEdgeSpace, keepsSpace } from './white-space'

/** What planning a list of siblings needs from the planner of the markup. */
export interface SiblingSource {
  source: SourceText
  /** Whether args may decide an element's `v-if`, `v-else-if` or `v-for`. */
  isDecidable(element: ElementNode): boolean
  branchOf(element: ElementNode): Omit<Branch, 'lead'>
  codeOf(node: TemplateChildNode, range: Range): Code
  copy(range: Range): Code
  /** White space, with the indentation of Usage. */
  spaceIn(range: Range): string
}

/** Vue hands these their children as they are, or looks for one child. */
const BUILT_IN = /^(transition(-?group)?|keep-?alive|teleport|suspense)$/i

const conditionOf = (node?: TemplateChildNode) =>
  node?.type === ELEMENT ? directive(node, 'if', 'else-if', 'else')?.name : undefined

/** The elements of the `v-if` chain that starts at an index, or the one element there. */
function chainAt(nodes: TemplateChildNode[], start: number): ElementNode[] {
  const chain = [nodes[start] as ElementNode]
  if (conditionOf(chain[0]) !== 'if') return chain
  for (let at = start + 1; at < nodes.length; at++) {
    if (conditionOf(nodes[at])?.startsWith('else')) chain.push(nodes[at] as ElementNode)
    else if (!isBlank(nodes[at]!)) break
  }
  return chain
}

/**
 * Plans the content of an element node by node, so that the runtime can leave out branches and mend the white space.
 * `Hi <b v-if="args.a" /><i v-else />` becomes the text `Hi`, and after the gap `' '` a chain of two branches.
 */
export function planSiblings(
  from: SiblingSource,
  nodes: TemplateChildNode[],
  parents: ElementNode[],
  content: Range,
): Siblings {
  const isRaw = parents.some(keepsSpace)
  const siblings: Sibling[] = []
  let next = content.start
  nodes.forEach((node, index) => {
    const range = node.type === TEXT && !isRaw ? trimmed(from.source, rangeOf(node)) : rangeOf(node)
    if (range.start < next || range.start === range.end) return
    const gap = from.spaceIn({ start: next, end: range.start })
    const chain = node.type === ELEMENT ? chainAt(nodes, index) : []
    const kind = chain[0]
      ? 'element'
      : node.type === TEXT
        ? 'text'
        : node.type === COMMENT
          ? 'comment'
          : 'mustache'
    if (!chain.some(from.isDecidable)) {
      next = range.end
      return void siblings.push({ gap, kind, code: from.codeOf(node, range) })
    }
    next = range.start
    const branches = chain.map((element): Branch => {
      const lead = from.copy({ start: next, end: rangeOf(element).start })
      next = rangeOf(element).end
      return { lead, ...from.branchOf(element) }
    })
    siblings.push({ gap, kind, branches })
  })

  const parent = parents.at(-1)
  const isDefaultSlot =
    parent?.tagType === COMPONENT_TAG &&
    !BUILT_IN.test(parent.tag) &&
    !directive(parent, 'slot') &&
    nodes.some(
      (it) => !isBlank(it) && !(it.type === ELEMENT && it.tag === 'template' && directive(it, 'slot')),
    )
  return {
    siblings,
    end: from.spaceIn({ start: next, end: content.end }),
    hidesEdgeSpace: !parent || hidesEdgeSpace(parent) || undefined,
    isDefaultSlot: isDefaultSlot || undefined,
  }
}
