import type { ElementNode, TemplateChildNode } from '@vue/compiler-core'
import { delimitersOf } from '../../../contract/vue-options'
import { someNode } from '../../js/search'
import { isMultilineString } from '../../js/statement-text'
import { rangeOf } from '../../sfc/parse-sfc'
import {
  ATTRIBUTE,
  ELEMENT,
  INTERPOLATION,
  isBlank,
  NATIVE_TAG,
  tagsOf,
  templateExpression,
  TEXT,
} from '../../sfc/template'
import { projectVueOptions } from '../../sfc/vue-options'
import { indentAt } from '../../text/indentation'
import type { Range, SourceText } from '../../text/source-text'
import { trimmed } from '../spans'

/** Elements at whose edges a space does not show. */
const BLOCK_ELEMENTS =
  /^(address|article|aside|blockquote|caption|d[dlt]|div|fieldset|fig\w+|footer|form|h[1-6]|header|li|main|nav|p|section|t[dh])$/

export const hidesEdgeSpace = ({ tag }: ElementNode) => BLOCK_ELEMENTS.test(tag)

/** With this option Vue leaves text as it is written. White space with no text beside it still becomes one space. */
const preservesText = () => projectVueOptions().whitespace === 'preserve'

export const keepsSpace = ({ tag }: ElementNode) => tag === 'pre' || tag === 'textarea'

/**
 * The range to replace when a node becomes text. Vue drops white space between a tag and an element, but keeps
 * it between a tag and text. So the range includes the white space at the edges of the parent.
 */
export function rangeAsText(source: SourceText, node: TemplateChildNode, parents: ElementNode[]): Range {
  const own = rangeOf(node)
  const parent = parents.at(-1)
  if (!parent || parents.some(keepsSpace)) return own
  if (hidesEdgeSpace(parent) && parent.children.length > 1 && !preservesText()) return own
  const { open, close } = tagsOf(source, parent)
  const content = trimmed(source, { start: open.end, end: close.start })
  return {
    start: content.start === own.start ? open.end : own.start,
    end: content.end === own.end ? close.start : own.end,
  }
}

/** Whether text in place of a node would keep a line break beside it, of which Vue now makes one space. */
export function wouldKeepLineBreak(node: TemplateChildNode, siblings: readonly TemplateChildNode[]): boolean {
  if (!preservesText()) return false
  const at = siblings.indexOf(node)
  return [siblings[at - 1], siblings[at + 1]].some(
    (it) => it?.type === TEXT && isBlank(it) && it.content !== it.loc.source,
  )
}

/** Whether an empty interpolation can be left out. Not if that empties a slot or leaves only white space. */
export function mayVanish(node: TemplateChildNode, parents: ElementNode[]): boolean {
  const { children = [], tagType } = parents.at(-1) ?? {}
  const at = children.indexOf(node)
  const neighbours = [children[at - 1], children[at + 1]].filter((it) => it !== undefined)
  if (neighbours.length === 0) return tagType === NATIVE_TAG
  const texts = neighbours.map((it) => (it.type === TEXT ? it.loc.source : ''))
  // What is left on both sides must not join into an entity, a tag or an interpolation.
  const [before, [open]] = [at > 0 ? texts[0]! : '', delimitersOf(projectVueOptions())]
  return texts.some((text) => text.trim()) && !/(<|&[\w#]*)$/.test(before) && !before.endsWith(open[0]!)
}

/** How far some markup is indented. If it starts on its parent's line, its least indented line decides. */
export function baseIndent(source: SourceText, range: Range, verbatim: Range[]): number {
  const own = indentAt(source.text, range.start).length
  if (source.text[range.start - own - 1] === '\n') return own
  let least = Infinity
  for (const { 0: found, index } of source.slice(range).matchAll(/\n[ \t]*(?=\S)/g)) {
    const at = range.start + index
    if (!verbatim.some(({ start, end }) => start <= at && at < end)) least = Math.min(least, found.length - 1)
  }
  return least === Infinity ? own : least
}

/** The ranges of some markup in which indentation is part of what it renders. */
export function verbatimIn(source: SourceText, nodes: readonly TemplateChildNode[]): Range[] {
  return nodes.flatMap((node): Range[] => {
    if (!node.loc.source.includes('\n')) return []
    if (node.type === INTERPOLATION) {
      return someNode(templateExpression(source, node.content).node, isMultilineString) ? [rangeOf(node)] : []
    }
    if (node.type === TEXT) return preservesText() && !isBlank(node) ? [rangeOf(node)] : []
    if (node.type !== ELEMENT) return []
    const props = node.props.filter((prop) => {
      if (!prop.loc.source.includes('\n')) return false
      if (prop.type === ATTRIBUTE) return prop.name !== 'class'
      const value = prop.forParseResult?.source ?? prop.exp
      return value && someNode(templateExpression(source, value).node, isMultilineString)
    })
    const { open, close } = tagsOf(source, node)
    const inner = keepsSpace(node)
      ? [{ start: open.end, end: close.start }]
      : verbatimIn(source, node.children)
    return [...props.map(rangeOf), ...inner]
  })
}
