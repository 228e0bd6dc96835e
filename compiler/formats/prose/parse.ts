import type { ProcessorOptions } from '@mdx-js/mdx'
import type { Root } from 'mdast'
import type { Extension } from 'micromark-util-types'
import { VueSfcError } from '../../../contract/error'
import type { SourceText } from '../../text/source-text'
import { withoutCommentsAboveCode } from './comment-lines'
import { createProcessor, remarkFrontmatter, remarkGfm } from './mdx-compiler'
import { rewriteError } from './rewrites'
import { isMdxError } from './syntax/constructs'
import { fenceCheck } from './syntax/fence-check'
import { docsStoryLines } from './syntax/markdown'
import { extendMdx, type MarkupBodies } from './syntax/mdx'
import { blockLimit, checkPageSize, pageLimit } from './syntax/size-limits'

export type Format = 'md' | 'mdx'

export const formatOf = ({ path }: SourceText): Format => (path.endsWith('.md') ? 'md' : 'mdx')

export interface ParsedPage {
  tree: Root
  bodies: MarkupBodies
  warnings: VueSfcError[]
}

/** The lists in a processor's data to which remark plugins add their syntax. */
interface ParserData {
  micromarkExtensions?: Extension[]
  fromMarkdownExtensions?: unknown[]
}

type Plugins = NonNullable<ProcessorOptions['remarkPlugins']>

/** Parses a page of Markdown or MDX, with the syntax that a project's own `plugins` add. */
export function parsePage(page: SourceText, plugins: Plugins = []): ParsedPage {
  const warnings = checkPageSize(page)
  const format = formatOf(page)
  const source = format === 'mdx' ? withoutCommentsAboveCode(page) : page
  const bodies: MarkupBodies = new Map()
  const fences = fenceCheck(source)
  const processor = createProcessor({
    format,
    remarkPlugins: [
      remarkGfm,
      ...(format === 'md' ? [remarkFrontmatter] : []),
      function () {
        const { micromarkExtensions = [], fromMarkdownExtensions = [] } = this.data() as ParserData
        if (format === 'md') micromarkExtensions.push(docsStoryLines(source))
        else fromMarkdownExtensions.push(...extendMdx(micromarkExtensions, source, bodies))
        micromarkExtensions.push(blockLimit(source), pageLimit(source))
        fromMarkdownExtensions.push(fences.extension)
      },
      ...plugins,
    ],
  })
  try {
    const tree = processor.parse(source.text)
    fences.assertClosed()
    return { tree, bodies, warnings }
  } catch (error) {
    // An unclosed fence swallows the end tag around it. MDX then reports the tag, but the fence is the cause.
    if (
      isMdxError(error) &&
      (error.ruleId === 'end-tag-mismatch' || error.reason.startsWith('Expected a closing tag'))
    )
      fences.assertClosed()
    throw toPageError(source, error)
  }
}

/** Turns an error from MDX into ours, at the user's line and with a fix. Any other error is returned as it is. */
export function toPageError(source: SourceText, error: unknown): unknown {
  if (error instanceof VueSfcError || !isMdxError(error)) return error
  const offsetOf = (line = 1, column = 1) => (source.lineStarts[line - 1] ?? source.text.length) + column - 1
  const open = /closing tag (?:for )?`<\/?([^`>]*)>`[^(]*\((\d+):(\d+)-\d+:\d+\)/.exec(
    error.reason.replace(/^Unexpected closing tag `[^`]*`/, ''),
  )
  if (open && !error.reason.startsWith('Expected the closing')) {
    const [, name, line, column] = open
    const start = offsetOf(Number(line), Number(column))
    const fix = `End it with </${name}>, on a line of its own if it holds paragraphs. As text, write \\<${name}>.`
    const tag = { start, end: start + name!.length + 1 }
    return source.error('UNCLOSED', tag, `This <${name}> is not closed.`, fix)
  }
  const at = Math.min(offsetOf(error.line, error.column), source.text.length)
  const rewrite = rewriteError(source, error.reason, at)
  if (rewrite) return rewrite
  const cause = error.cause instanceof Error ? `: ${error.cause.message}` : ''
  const problem = `${error.reason.replace(/ with acorn$| \(\d+:\d+(-\d+:\d+)?\)/g, '')}${cause}.`
  const fix =
    error.source === 'micromark-extension-mdxjs-esm'
      ? 'Correct the code here. Imports and exports need a blank line after them.'
      : 'Correct the MDX here. As text, write \\{ and \\<. Vue markup goes inside a <Story>, and starts with a tag.'
  return source.error('SYNTAX_ERROR', at, problem, fix)
}
