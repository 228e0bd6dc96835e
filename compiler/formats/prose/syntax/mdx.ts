// MDX's parser rejects HTML comments and Vue's attributes. This makes it pass over them, and only where it has itself
// found a tag, so the same words in code, strings and expressions are left alone.
import type { Extension as TreeExtension } from 'mdast-util-from-markdown'
import type { Construct, Extension, State, Token } from 'micromark-util-types'
import type { Range, SourceText } from '../../../text/source-text'
import { changeConstructs, stepThrough } from './constructs'
import { indentedCode } from './indented-code'
import { jsxRuns } from './jsx-runs'
import { OpenTags } from './open-tags'
import { endsLine, LESS_THAN, matchAt, paragraphTo, skipTo } from './raw-text'
import { allowStatements } from './statements'
import { allowStrayMarks } from './stray-marks'
import { voidTagExtension, voidTagTest } from './void-tags'

/** The Vue markup in each `<Story>` that has some, by the offset of the tag. */
export type MarkupBodies = Map<number, Range>

/** Text that the parser passes over. `unclosed` throws, for when the paragraph or quote stops before `end`. */
interface Skip {
  end: number
  unclosed: State
}

/** Adds our syntax to remark-mdx's `extensions`, and returns the extensions that build tree nodes from it. */
export function extendMdx(
  extensions: Extension[],
  source: SourceText,
  bodies: MarkupBodies,
): TreeExtension[] {
  const isVoid = voidTagTest(source.text)
  const finder = new SkipFinder(source, bodies)
  const openTags = new OpenTags(source.text, isVoid)
  changeConstructs(extensions, '<', (construct, isFlow) => withSkips(construct, finder, isFlow, openTags))
  allowStrayMarks(extensions, source, (offset) => finder.codeBodies.has(offset))
  allowStatements(extensions, source)
  const additions = [jsxRuns(source), indentedCode(source, () => openTags.count > 0)]
  extensions.push(...additions.map(({ syntax }) => syntax))
  return [voidTagExtension(isVoid), ...additions.map(({ tree }) => tree)]
}

/** MDX's construct for tags, changed to pass over the comments and the Vue markup between those tags. */
function withSkips(construct: Construct, finder: SkipFinder, isFlow: boolean, openTags: OpenTags): Construct {
  return {
    ...construct,
    tokenize(effects, ok, nok) {
      const tags: Range[] = []
      const accept: State = (code) => (openTags.add(tags), ok(code))
      const skip = ({ end, unclosed }: Skip, next: State) => skipTo(this, effects, end, next, unclosed)

      const step: State = stepThrough(construct, this, [effects, accept, nok], {
        afterCharacter: () => {
          const [event, token] = this.events.at(-1) ?? []
          if (event !== 'exit' || token?.end.offset !== this.now().offset) return
          if (token.type === 'mdxJsxFlowTag') {
            tags.push({ start: token.start.offset, end: token.end.offset })
            const end = openTags.proseAfter(tags.at(-1)!)
            if (end) return paragraphTo(this, effects, end, accept)
          }
          const found = finder.after(token)
          return found && skip(found, step)
        },
      })
      const afterComments: State = (code) =>
        !isFlow || endsLine(code) ? ok(code) : code === LESS_THAN ? step(code) : nok(code)

      return (code) => {
        const comments = finder.comments(this.now().offset, isFlow)
        return comments ? skip(comments, afterComments)(code) : step(code)
      }
    },
  }
}

class SkipFinder {
  /** The offset of each `{` that starts the body of a story. */
  readonly codeBodies = new Set<number>()

  constructor(
    private readonly source: SourceText,
    private readonly bodies: MarkupBodies,
  ) {}

  /** What to pass over after a tag or an expression. */
  after({ type, start, end }: Token): Skip | undefined {
    if (!/^mdx(Jsx(Flow|Text)Tag|FlowExpression)$/.test(type)) return
    const tag = this.source.text.slice(start.offset, end.offset)
    const opensStory = /^<Story[\s>]/.test(tag) && !/\/\s*>$/.test(tag)
    const markup = opensStory && this.markup({ start: start.offset, end: end.offset })
    return markup || this.comments(end.offset, false)
  }

  /** The HTML comments that follow one another from `offset`, and with `withSpace` the spaces after the last. */
  comments(offset: number, withSpace: boolean): Skip | undefined {
    const { text } = this.source
    let end = offset
    let start = offset
    const unclosed = (): never => {
      const fix = 'End it with -->. A comment with a blank line in it stands on lines of its own.'
      throw this.source.error('UNCLOSED', { start, end: start + 4 }, 'This comment is not closed.', fix)
    }
    for (let match; (match = matchAt(/[ \t]*<!--/y, text, end));) {
      start = end + match[0].length - 4
      end = text.indexOf('-->', start + 2) + 3
      if (end < start + 3) unclosed()
    }
    if (end === offset) return
    return { end: withSpace ? end + matchAt(/[ \t]*/y, text, end)![0].length : end, unclosed }
  }

  /** The body of a story, unless it is JavaScript, a fence or nothing: MDX reads those itself. */
  private markup(tag: Range): Skip | undefined {
    const { text } = this.source
    let first = tag.end
    for (let gap; (gap = matchAt(/\n[ \t>]*|[^\S\n]+|<!--[^]*?-->/y, text, first));) first += gap[0].length
    if (text[first] === '{') this.codeBodies.add(first)
    if (matchAt(/\{|```|~~~|<\/Story\s*>/y, text, first)) return

    const unclosed = (): never => {
      const fix = 'End it with </Story>. A story with a blank line in it stands on lines of its own.'
      throw this.source.error('UNCLOSED', tag, 'This <Story> is not closed.', fix)
    }
    const marks = /<!--[^]*?(?:-->|$)|<Story[\s/>]|<\/Story\s*>/g
    let mark = matchAt(marks, text, first)
    while (mark?.[0].startsWith('<!')) mark = marks.exec(text)
    if (!mark?.[0].startsWith('</')) return unclosed()
    this.bodies.set(tag.start, { start: tag.end, end: mark.index })
    return { end: mark.index, unclosed }
  }
}
