import { parse, parseCache, type SFCBlock, type SFCDescriptor } from 'vue/compiler-sfc'
import type { VueSfcError } from '../../contract/error'
import type { Range, SourceText } from '../text/source-text'
import { projectVueOptions } from './vue-options'

export interface ParsedSfc {
  descriptor: SFCDescriptor
  /** The first syntax error. */
  error?: VueSfcError
}

/** Parses an SFC with the project's options. It keeps empty blocks, and comments, which may describe a story. */
export function parseSfc(
  source: SourceText,
  { readsExpressions = true, delimiters = projectVueOptions().delimiters } = {},
): ParsedSfc {
  const { isCustomElement, whitespace } = projectVueOptions()
  const result = parse(source.text, {
    filename: source.path,
    sourceMap: false,
    ignoreEmpty: false,
    templateParseOptions: {
      isCustomElement,
      whitespace,
      delimiters,
      comments: true,
      prefixIdentifiers: readsExpressions,
    },
  })
  // Vue would keep the trees of the last 500 texts, which in a dev server is every save. The newest comes first.
  const [newest] = parseCache.entries()
  if (newest?.[1] === result) parseCache.delete(newest[0])

  const { descriptor } = result
  const hasCode = descriptor.template ?? descriptor.script ?? descriptor.scriptSetup
  // Skip Vue's "At least one <template> or <script> is required", which is its only error without a location.
  const first = result.errors.find(
    (error) => 'loc' in error || hasCode || !error.message.startsWith('At least'),
  )
  if (!first) return { descriptor }
  const at = 'loc' in first && first.loc ? rangeOf({ loc: first.loc }) : 0
  return { descriptor, error: source.error('SYNTAX_ERROR', at, first.message, 'Correct the markup here.') }
}

/** The range of a template node, or of a block's content. */
export const rangeOf = ({ loc }: { loc: { start: { offset: number }; end: { offset: number } } }): Range => ({
  start: loc.start.offset,
  end: loc.end.offset,
})

/** The range of a block with its tags. Vue records only the range of the content. */
export function outerRange({ text }: SourceText, block: SFCBlock): Range {
  const content = rangeOf(block)
  const start = text.lastIndexOf(`<${block.type}`, content.start - 1)
  if (text.startsWith('/>', content.start - 2) && !block.content) return { start, end: content.start }
  return { start, end: text.indexOf('>', text.indexOf('</', content.end)) + 1 }
}
