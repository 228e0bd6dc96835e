import type { Node } from 'estree-jsx'
import type { Code, Nodes, Parents } from 'mdast'
import type { MdxJsxAttribute, MdxJsxFlowElement, MdxJsxTextElement } from 'mdast-util-mdx'
import { visit } from 'unist-util-visit'
import type { Edit } from '../../text/edits'
import { SourceText, type Range } from '../../text/source-text'

export type JsxElement = MdxJsxFlowElement | MdxJsxTextElement

export const isJsx = (node: Nodes): node is JsxElement =>
  node.type === 'mdxJsxFlowElement' || node.type === 'mdxJsxTextElement'

export const isExpression = (node: Nodes) =>
  node.type === 'mdxFlowExpression' || node.type === 'mdxTextExpression'

export const placeOf = ({ position }: Pick<Nodes, 'position'>): Range => ({
  start: position?.start.offset ?? 0,
  end: position?.end.offset ?? 0,
})

export const attributeOf = ({ attributes }: JsxElement, ...names: string[]) =>
  attributes.find((it): it is MdxJsxAttribute => it.type === 'mdxJsxAttribute' && names.includes(it.name))

/** The JavaScript of a node and of its attributes. */
export function estreesOf(node: Nodes): Node[] {
  const holders = isJsx(node) ? node.attributes.flatMap((it) => [it, it.value]) : [node]
  return holders.flatMap((it) => Object(it).data?.estree ?? [])
}

/** Blanks the `>` before each quoted line, so that code in a quote is one range: `> a\n> b` becomes `  a\n  b`. */
export function withoutQuoteMarks(source: SourceText, tree: Parents): SourceText {
  let characters: string[] | undefined
  visit(tree, 'blockquote', (node) => {
    characters ??= source.text.split('')
    const { start, end } = placeOf(node)
    for (let at = start, isMargin = true; at < end; at++) {
      const character = characters[at]!
      if (isMargin && character === '>') characters[at] = ' '
      isMargin = character === '\n' || (isMargin && (character === ' ' || character === '\t'))
    }
  })
  return characters
    ? new SourceText(source.path, characters.join(''), { source, offsetOf: (it) => it })
    : source
}

/** The code in a fence. */
export interface Fenced extends Range {
  /** The edits that remove the fence's own indentation from each line of the code. */
  edits: Edit[]
}

export function codeInFence({ text }: SourceText, fence: Code): Fenced {
  const place = placeOf(fence)
  const start = text.indexOf('\n', place.start) + 1
  const end = Math.max(start, text.lastIndexOf('\n', place.end - 1) + 1)
  const width = place.start - text.lastIndexOf('\n', place.start) - 1
  return { start, end, edits: unindent(text, { start, end }, width) }
}

/** Edits that take up to `width` spaces or tabs off each line of a range. */
export function unindent(text: string, { start, end }: Range, width: number): Edit[] {
  if (width === 0) return []
  const margins = text.slice(start, end).matchAll(RegExp(`(?<=^|\\n)[ \\t]{1,${width}}`, 'g'))
  return Array.from(margins, ({ index, 0: margin }) => ({
    start: start + index,
    end: start + index + margin.length,
    text: '',
  }))
}

/** The first line of a node, for an error about all of it. */
export function firstLineOf({ text }: SourceText, node: Nodes): Range {
  const { start, end } = placeOf(node)
  const lineEnd = text.indexOf('\n', start)
  return { start, end: lineEnd < 0 ? end : Math.min(end, lineEnd) }
}
