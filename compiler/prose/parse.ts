import { createProcessor, type ProcessorOptions } from '@mdx-js/mdx'
import type { Construct, Extension } from 'micromark-util-types'
import remarkFrontmatter from 'remark-frontmatter'
import remarkGfm from 'remark-gfm'
import { VueSfcError } from '../../contract/error'
import type { SourceText } from '../text/source-text'
import { parseInSections, type Definitions, type ParsedPage } from './sections'
import { isMessage } from './syntax/constructs'
import { FenceCheck } from './syntax/fence-check'
import { markdownExtension } from './syntax/markdown'
import { extendMdx, type MarkupBodies } from './syntax/mdx'
import { blockLimit, checkDepth } from './syntax/size-limits'
import { storyCounter } from './syntax/story-limit'

export type Format = 'md' | 'mdx'

export const formatOf = ({ path }: SourceText): Format => (path.endsWith('.md') ? 'md' : 'mdx')

/** Where remark's plugins put their syntax. */
interface ParserData {
  micromarkExtensions?: Extension[]
  fromMarkdownExtensions?: unknown[]
}

type Plugins = NonNullable<ProcessorOptions['remarkPlugins']>

/** Parses a page of Markdown or MDX, with the syntax that a project's own `plugins` add. */
export function parsePage(page: SourceText, plugins: Plugins = [], sectionLength?: number): ParsedPage {
  checkDepth(page)
  const count = storyCounter(page)
  return parseInSections(
    page,
    (section, start, known) => parseSection(section, plugins, known, (offset) => count(start + offset)),
    sectionLength,
  )
}

function parseSection(
  source: SourceText,
  plugins: Plugins,
  known: Definitions,
  countStory: (offset: number) => void,
): ParsedPage {
  const format = formatOf(source)
  const bodies: MarkupBodies = new Map()
  const fences = new FenceCheck(source)
  const processor = createProcessor({
    format,
    remarkPlugins: [
      remarkGfm,
      ...(format === 'md' ? [remarkFrontmatter] : []),
      function () {
        const { micromarkExtensions = [], fromMarkdownExtensions = [] } = this.data() as ParserData
        if (format === 'md') micromarkExtensions.push(markdownExtension(source, countStory))
        else fromMarkdownExtensions.push(...extendMdx(micromarkExtensions, source, bodies, countStory))
        micromarkExtensions.push(blockLimit(source), knowing(known))
        fromMarkdownExtensions.push(fences.extension)
      },
      ...plugins,
    ],
  })
  try {
    const tree = processor.parse(source.text)
    fences.finish()
    return { tree, bodies }
  } catch (error) {
    // A fence with no end takes in the end of its tag, which is what MDX then misses.
    if (isMessage(error) && error.ruleId === 'end-tag-mismatch') fences.finish()
    if (isMessage(error) && error.reason.startsWith('Expected a closing tag')) fences.finish()
    throw explain(source, error)
  }
}

/** Has the parser keep its definitions in `known`. It tries every line for a container before all else. */
function knowing(known: Definitions): Extension {
  const construct: Construct = {
    tokenize(_effects, _ok, nok) {
      Object.assign(this.parser, known)
      return nok
    },
  }
  return { document: { null: [construct] } }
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
