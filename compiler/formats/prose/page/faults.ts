import type { Nodes } from 'mdast'
import type { VueSfcError } from '../../../../contract/error'
import type { SourceText } from '../../../text/source-text'
import { estreesOf, firstLineOf, isJsx, placeOf } from '../tree'
import type { Guards } from './guards'
import { isComponentTag, type NameCheck } from './name-check'

/** What is wrong with single tags of a page, and which tags may still go wrong when they render. */
export class PageFaults {
  readonly warnings: VueSfcError[]
  readonly guards: Guards = new Map()
  /** The end of the outermost component's tag that has been met. */
  private componentEnd = 0

  constructor(
    private readonly source: SourceText,
    private readonly names: NameCheck,
  ) {
    this.warnings = names.inModuleCode()
  }

  /** Call this for each node, in the order of the page. `block` is the doc block that the node stands for. */
  check(node: Nodes, block: string | undefined): void {
    const isComponent = isJsx(node) && isComponentTag(node)
    const code = node.type === 'mdxjsEsm' ? [] : estreesOf(node)
    if (!isComponent && code.length === 0) return
    const own = this.names.inNode(node)
    // The page drops the body of a story, so the walk will not come to it.
    const inBody = block === 'Story' ? bodyOf(node).flatMap((it) => this.names.inNode(it)) : []
    this.warnings.push(...own, ...inBody)

    const { start, end } = placeOf(node)
    const isOutermost = start >= this.componentEnd
    if (isComponent && isOutermost) this.componentEnd = end
    // The compiled code of a tag has the tag's own offset, and that of an expression starts after the brace.
    const offset = isJsx(node) ? start : Object(code[0]).body[0]?.expression?.range?.[0]
    const place = this.source.place(firstLineOf(this.source, node))
    if (offset !== undefined) this.guards.set(offset, { place, warning: own[0]?.message, isOutermost })
  }
}

const bodyOf = (node: Nodes): Nodes[] =>
  'children' in node ? node.children.flatMap((it) => (it.type === 'paragraph' ? it.children : it)) : []
