import type { AttributeNode, TemplateChildNode } from '@vue/compiler-core'
import { parseSfc, rangeOf } from '../sfc/parse-sfc'
import type { Range, SourceText } from '../text/source-text'
import { TextBuilder, type Edit } from '../text/text-builder'
import { ATTRIBUTE, camelize, elementsIn, pascalize, templateReferences } from '../sfc/template'

/** Vue markup that is the body of a story. */
export interface Markup extends Range {
  edits: Edit[]
  /** Those of `args` and `context` that it reads. */
  scope: string[]
  /** The names that it would take from a script. */
  names: string[]
}

export const asSfc = (page: SourceText, markup: Range) =>
  new TextBuilder(page)
    .write('<template>', markup.start)
    .copy(markup)
    .write('</template>', markup.end)
    .build()

/** Reads markup by itself, so that a mistake in it cannot run on into the next story. */
export function readMarkup(page: SourceText, range: Range, edits: Edit[] = []): Markup {
  const source = asSfc(page, range)
  const { descriptor, error } = parseSfc(source)
  const nodes = descriptor.template?.ast?.children ?? []
  for (const { props } of elementsIn(nodes)) {
    for (const prop of props) if (prop.type === ATTRIBUTE) checkIsNotJsx(source, prop)
  }
  if (error) throw error
  const read = templateReferences(source, nodes).map(({ name }) => name)
  return {
    start: range.start,
    end: range.end,
    edits,
    scope: ['args', 'context'].filter((name) => read.includes(name)),
    names: [...read, ...assetNames(nodes)],
  }
}

/** The names under which Vue looks for the components and directives of some markup. */
export function assetNames(nodes: TemplateChildNode[]): string[] {
  return elementsIn(nodes).flatMap(({ tag, tagType, props }) => [
    ...(tagType === 0 ? [] : [tag.split('.')[0]!, camelize(tag), pascalize(tag)]),
    ...props.flatMap(({ type, name }) => (type === ATTRIBUTE ? [] : `v${pascalize(name)}`)),
  ])
}

function checkIsNotJsx(source: SourceText, attribute: AttributeNode): void {
  const { name, value } = attribute
  const isSpread = name.startsWith('{...')
  if (!isSpread && !value?.loc.source.startsWith('{')) return

  const start = rangeOf(isSpread ? attribute : value!).start
  const end = afterBraces(source.text, start)
  const code = source.text.slice(start + (isSpread ? 4 : 1), end - 1).trim()
  const shown = code.length > 60 || code.includes('\n') ? '…' : code.replaceAll('"', "'")
  const event = /^on([A-Z].*)/.exec(name)?.[1]?.replace(/^./, (first) => first.toLowerCase())
  const vueName = isSpread ? 'v-bind' : event ? `@${event}` : `:${name === 'className' ? 'class' : name}`
  throw source.error(
    'JSX_IN_STORY',
    { start: rangeOf(attribute).start, end },
    'The body of this story is Vue markup, and this attribute is JSX.',
    `Write ${vueName}="${shown}".`,
  )
}

function afterBraces(text: string, start: number): number {
  let depth = 0
  for (let at = start; at < text.length; at++) {
    if (text[at] === '{') depth++
    else if (text[at] === '}' && --depth === 0) return at + 1
  }
  return text.length
}
