import type { ChildNode, Container, Root, Rule } from 'postcss'
import type { SFCStyleBlock } from 'vue/compiler-sfc'
import { ALWAYS, ANY_CLASS, HAS_COMPONENT, type Code, type Piece } from '../../../contract/usage-plan'
import { outerRange, rangeOf } from '../../sfc/parse-sfc'
import { namesBoundInCss } from '../../sfc/template-names'
import type { SfcPlanner } from '../planner'
import { animationsIn, isKeyframes, isPlayedByRules } from './animations'
import { GROUPING_AT_RULES, nestedSelectors, parseStyle, selectorParts } from './parse-style'
import { partsOnlyInMarkup } from './selector-parts'

/** At-rules that give no CSS by themselves. */
const DEFINING_AT_RULES = /^(mixin|function|charset|namespace)$/

/** Plans style blocks so that a rule is left out only where it surely cannot apply. */
export class StylePlanner {
  readonly rules: number[][] = []
  private markupParts?: Set<string>
  private readonly conditions = new Map<string, number>()

  constructor(private readonly planner: SfcPlanner) {}

  /** A block that is kept as it is whenever `node` is needed. */
  whole(block: SFCStyleBlock, node = ALWAYS): Piece {
    const { source, spans, graph } = this.planner
    graph.linkToNames(node, namesBoundInCss(block.content))
    return { if: node, code: spans.code(outerRange(source, block)) }
  }

  /** A block in which each rule is optional: `.a {} .b {}` prints as `.a {}` for a story that has only class `a`. */
  pruned(block: SFCStyleBlock): Piece {
    const { source, spans, graph } = this.planner
    const root = block.src ? undefined : parseStyle(block)
    if (!root) return this.whole(block)
    if (block.module) return this.whole(block, this.moduleNode(block, root))

    const [outer, content] = [outerRange(source, block), rangeOf(block)]
    const node = graph.add()
    const code = [
      ...spans.code({ start: outer.start, end: content.start }),
      this.listOf(root, block, node),
      '\n</style>',
    ]
    return { if: node, code }
  }

  /** The rules in a block or an at-rule. Each needs `owner`, the node that prints the wrapper around them. */
  private listOf(container: Container, block: SFCStyleBlock, owner: number): Piece {
    const { source, spans, graph } = this.planner
    const base = rangeOf(block).start
    const children = container.nodes ?? []
    const items: Code = []
    let start: number | undefined
    children.forEach((child, index) => {
      const own = { start: base + child.source!.start!.offset, end: base + child.source!.end!.offset }
      const previous = children[index - 1]
      const isTrailing = (it?: ChildNode) => it?.type === 'comment' && !it.raws.before?.includes('\n')
      if (previous && previous.type !== 'comment' && isTrailing(child)) return
      // A comment goes with the rule below it.
      start ??= own.start - /[ \t]*$/.exec(child.raws.before ?? '')![0].length
      if (child.type === 'comment') return
      const next = children[index + 1]
      const end = isTrailing(next) ? base + next!.source!.end!.offset : own.end
      const node = graph.add()
      const gap = /\n\s*\n[ \t]*$/.test(source.text.slice(Math.max(base, start - 80), start))
      const isGroup = child.type === 'atrule' && GROUPING_AT_RULES.test(child.name) && child.first
      const code = isGroup
        ? [
            ...spans.code({
              start,
              end: base + child.first!.source!.start!.offset - child.first!.raws.before!.length,
            }),
            this.listOf(child, block, node),
            ...spans.code({ start: own.end - 1 - (child.raws.after ?? '').length, end }),
          ]
        : spans.code({ start, end })
      items.push({ if: node, code: gap ? ['\n', ...code] : code })
      start = undefined
      graph.link(node, [owner])
      if (!isGroup) this.connect(child, block, node, owner)
    })
    return { items, join: '\n', open: ['\n'], trims: true }
  }

  /** Tells the graph when a rule is needed, and what the rule needs in turn. */
  private connect(child: ChildNode, block: SFCStyleBlock, node: number, owner: number): void {
    const { graph } = this.planner
    const text = child.toString()
    graph.linkToNames(node, namesBoundInCss(text))
    if (child.type === 'rule') {
      for (const conditions of this.conditionsOf(child, block)) this.rules.push([node, ...conditions])
      const keyframes = animationsIn(child).map((word) => `@${word}`)
      graph.linkToNames(node, keyframes)
    } else if (isKeyframes(child) && isPlayedByRules(this.planner, child.params)) {
      graph.link(graph.named(`@${child.params}`), [node])
    } else {
      const isDefinition =
        child.type === 'decl' ||
        (child.type === 'atrule' &&
          (DEFINING_AT_RULES.test(child.name) || /^use ["']sass:/.test(`${child.name} ${child.params}`)))
      graph.link(isDefinition ? owner : ALWAYS, [node])
    }
  }

  /** For each selector of a rule, the nodes that must all be needed for it to match. */
  private conditionsOf(rule: Rule, block: SFCStyleBlock): number[][] {
    const text = rule.toString()
    // These SCSS features can turn the selector into any other, so such a rule is always kept.
    const isOpen = /&#|@at-root|@include[^;]*\{/.test(text) || block.content.includes('@extend')
    // A nested `&__title` matches where its parent does not.
    const list = /&[\w-]/.test(text)
      ? [...rule.selectors, ...nestedSelectors(rule, rule.selectors)]
      : rule.selectors
    const selectors = isOpen ? undefined : selectorParts(list.join(','))
    return (selectors ?? [[]]).map((parts) => parts.flatMap((part) => this.conditionFor(part, !block.scoped)))
  }

  private conditionFor(part: string, isGlobal: boolean): number[] {
    const { graph } = this.planner
    const isTag = part.startsWith('<')
    // A part that no markup here has may come from code, a component or the page, so it rules nothing out.
    if (!(this.markupParts ??= partsOnlyInMarkup(this.planner)).has(part)) return []
    const key = `${isGlobal && !isTag ? 'global ' : ''}${part}`
    if (!this.conditions.has(key)) {
      const node = graph.named(key)
      this.conditions.set(key, node)
      graph.link(graph.named(part), [node])
      if (!isTag) graph.link(ANY_CLASS, [node])
      if (isTag || isGlobal) graph.link(HAS_COMPONENT, [node])
    }
    return [this.conditions.get(key)!]
  }

  /** A CSS module that has only class rules is needed only where its name, such as `$style`, is used. */
  private moduleNode(block: SFCStyleBlock, root: Root): number {
    const { graph } = this.planner
    let isAllClasses = !block.content.includes(':global')
    root.each((child) => {
      if (child.type === 'comment') return
      const selectors = child.type === 'rule' ? selectorParts(child.selector) : undefined
      isAllClasses &&= !!selectors?.every((parts) => parts.some((part) => part.startsWith('.')))
    })
    if (!isAllClasses) return ALWAYS
    const node = graph.named(block.module === true ? '$style' : String(block.module))
    graph.link(graph.named('useCssModule'), [node])
    return node
  }
}
