import { createProcessor, type ProcessorOptions } from '@mdx-js/mdx'
import type { Root } from 'mdast'
import type { Extension } from 'micromark-util-types'
import remarkFrontmatter from 'remark-frontmatter'
import remarkGfm from 'remark-gfm'
import { VueSfcError } from '../error'
import type { SourceText } from '../source-text'
import { isMessage } from './syntax/constructs'
import { FenceCheck } from './syntax/fence-check'
import { markdownExtension } from './syntax/markdown'
import { extendMdx, type MarkupBodies } from './syntax/mdx'
import { blockLimit, checkDepth } from './syntax/size-limits'

export type Format = 'md' | 'mdx'

export const formatOf = ({ path }: SourceText): Format => (path.endsWith('.md') ? 'md' : 'mdx')

/** Where remark's plugins put their syntax. */
interface ParserData {
  micromarkExtensions?: Extension[]
  fromMarkdownExtensions?: unknown[]
}

export interface ParsedPage {
  tree: Root
  bodies: MarkupBodies
  /** Compiles the tree with the options that were given. */
  processor: ReturnType<typeof createProcessor>
}

/** Parses a page of Markdown or MDX. */
export function parsePage(source: SourceText, options: ProcessorOptions = {}): ParsedPage {
  checkDepth(source)
  const format = formatOf(source)
  const bodies: MarkupBodies = new Map()
  const fences = new FenceCheck(source)
  const processor = createProcessor({
    ...options,
    format,
    remarkPlugins: [
      remarkGfm,
      ...(format === 'md' ? [remarkFrontmatter] : []),
      function () {
        const { micromarkExtensions = [], fromMarkdownExtensions = [] } = this.data() as ParserData
        if (format === 'md') micromarkExtensions.push(markdownExtension(source))
        else fromMarkdownExtensions.push(...extendMdx(micromarkExtensions, source, bodies))
        micromarkExtensions.push(blockLimit(source))
        fromMarkdownExtensions.push(fences.extension)
      },
      ...(options.remarkPlugins ?? []),
    ],
  })
  try {
    const tree = processor.parse(source.text)
    fences.finish()
    return { tree, bodies, processor }
  } catch (error) {
    // A fence with no end takes in the end of its tag, which is what MDX then misses.
    if (isMessage(error) && error.ruleId === 'end-tag-mismatch') fences.finish()
    if (isMessage(error) && error.reason.startsWith('Expected a closing tag')) fences.finish()
    throw explain(source, error)
  }
}

/** Turns a message of MDX's into an error at the user's line. */
export function explain(source: SourceText, error: unknown): unknown {
  if (error instanceof VueSfcError || !isMessage(error)) return error
  const offsetOf = (line = 1, column = 1) => (source.lineStarts[line - 1] ?? source.text.length) + column - 1
  const open = /closing tag (?:for )?`<\/?([^`>]*)>`[^(]*\((\d+):(\d+)-\d+:\d+\)/.exec(
    error.reason.replace(/^Unexpected closing tag `[^`]*`/, ''),
  )
  if (open && !error.reason.startsWith('Expected the closing')) {
    const [, name, line, column] = open
    const start = offsetOf(Number(line), Number(column))
    const fix = `End it with </${name}>, on a line of its own if it holds paragraphs. As text, write \\<${name}>.`
    return source.error(
      'UNCLOSED',
      { start, end: start + name!.length + 1 },
      `This <${name}> is not closed.`,
      fix,
    )
  }
  const at = Math.min(offsetOf(error.line, error.column), source.text.length)
  const cause = error.cause instanceof Error ? `: ${error.cause.message}` : ''
  const problem = `${error.reason.replace(/ with acorn$| \(\d+:\d+(-\d+:\d+)?\)/g, '')}${cause}.`
  const fix =
    error.source === 'micromark-extension-mdxjs-esm'
      ? 'Correct the code here. Imports and exports need a blank line after them.'
      : 'Correct the MDX here. As text, write \\{ and \\<. Vue markup goes inside a <Story>, and starts with a tag.'
  return source.error('SYNTAX_ERROR', at, problem, fix)
}
