import type { Html } from 'mdast'
import { parseFragment, type DefaultTreeAdapterMap } from 'parse5'
import type { Range, SourceText } from '../../../text/source-text'
import { suggest } from '../../../text/suggest'
import { placeOf } from '../tree'

const ATTRIBUTES = ['name', 'id', 'height']

/** A `<docs-story>` in some HTML. */
export interface DocsStory {
  name?: string
  id?: string
  height?: string
  /** The range of the start tag in the page. */
  at: Range
  /** The range of the start tag in the HTML node's own text. */
  inHtml: Range
  /** Whether it ends in this HTML, and so holds no fence. */
  isClosed: boolean
}

export const closesDocsStory = (html: string) => /^\s*<\/docs-story\s*>/i.test(html)

export function noFenceError(source: SourceText, at: Range) {
  const fix =
    'Put its two tags on lines of their own, with one fence between them. Markup goes in a ```vue fence.'
  return source.error('INVALID_STORY', at, 'This <docs-story> holds something else than a fence.', fix)
}

export function docsStoriesIn(source: SourceText, node: Html): DocsStory[] {
  const html = node.value
  if (!/<docs-story/i.test(html)) return []
  const found: DocsStory[] = []
  const place = placeOf(node)
  let from = place.start

  function visit(element: DefaultTreeAdapterMap['childNode']): void {
    if (!('tagName' in element)) return
    const { startTag, endTag } = element.sourceCodeLocation ?? {}
    if (element.tagName === 'docs-story' && startTag) {
      const inHtml = { start: startTag.startOffset, end: startTag.endOffset }
      const tag = html.slice(inHtml.start, inHtml.end)
      // In a list or a quote, the lines of the HTML have lost their margins.
      const [firstLine = ''] = tag.split('\n')
      const start = Math.max(from, source.text.indexOf(firstLine, from))
      const at = { start, end: (from = start + firstLine.length) }
      const wrong = element.attrs.find(({ name }) => !ATTRIBUTES.includes(name))?.name
      if (wrong)
        throw source.error(
          'UNKNOWN_PROP',
          at,
          `<docs-story> has no attribute "${wrong}".`,
          suggest(wrong, ATTRIBUTES),
        )
      if (endTag && html.slice(inHtml.end, endTag.startOffset).trim()) throw noFenceError(source, at)
      const values = element.attrs.map(({ name, value }) => [
        name,
        value.normalize('NFC').trim() || undefined,
      ])
      found.push({ ...Object.fromEntries(values), at, inHtml, isClosed: !!endTag || tag.endsWith('/>') })
    }
    element.childNodes.forEach(visit)
  }
  parseFragment(html, { sourceCodeLocationInfo: true }).childNodes.forEach(visit)
  return found
}
