// MDX's parser rejects HTML comments and Vue's attributes. This makes it pass over them, and only where it has itself
// found a tag, so the same words in code, strings and expressions are left alone.
import type { Construct, Extension, State, Token } from 'micromark-util-types'
import type { Range, SourceText } from '../../source-text'
import { endsLine, LESS_THAN, matchAt, skipTo } from './raw-text'
import { storyCounter } from './story-limit'

/** The Vue markup in each `<Story>` that has some, by the offset of the tag. */
export type MarkupBodies = Map<number, Range>

interface Skip {
  end: number
  unclosed: State
}

/** Changes the tag constructs among the extensions of remark-mdx. */
export function extendMdx(extensions: Extension[], source: SourceText, bodies: MarkupBodies): void {
  const finder = new SkipFinder(source, bodies)
  for (const { flow, text } of extensions) {
    for (const constructs of [flow, text]) {
      if (!constructs?.[LESS_THAN]) continue
      constructs[LESS_THAN] = [constructs[LESS_THAN]]
        .flat()
        .map((it) => (it.name?.startsWith('mdxJsx') ? withSkips(it, finder, constructs === flow) : it))
    }
  }
}

/** Runs a construct step by step, and takes over between its tags. */
function withSkips(construct: Construct, finder: SkipFinder, isFlow: boolean): Construct {
  return {
    ...construct,
    tokenize(effects, ok, nok) {
      let hasEnded = false
      const ending = (state: State): State => {
        return (code) => {
          hasEnded = true
          return state(code)
        }
      }
      let inner: State | undefined = construct.tokenize.call(this, effects, ending(ok), ending(nok))
      const skip = ({ end, unclosed }: Skip, next: State) => skipTo(this, effects, end, next, unclosed)

      const step: State = (code) => {
        inner = inner!(code)
        if (hasEnded || !inner) return inner
        const [event, token] = this.events.at(-1) ?? []
        const found = event === 'exit' && token!.end.offset === this.now().offset && finder.after(token!)
        return found ? skip(found, step) : step
      }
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
  private readonly count: (offset: number) => void

  constructor(
    private readonly source: SourceText,
    private readonly bodies: MarkupBodies,
  ) {
    this.count = storyCounter(source)
  }

  /** What to pass over after a tag or an expression. */
  after({ type, start, end }: Token): Skip | undefined {
    if (!/^mdx(Jsx(Flow|Text)Tag|FlowExpression)$/.test(type)) return
    const tag = this.source.text.slice(start.offset, end.offset)
    const isStory = /^<Story[\s/>]/.test(tag)
    if (isStory && /^<Story\s+(name|title|story)=/.test(tag)) this.count(start.offset)
    const markup = isStory && !/\/\s*>$/.test(tag) && this.markup({ start: start.offset, end: end.offset })
    return markup || this.comments(end.offset, false)
  }

  /** A run of comments on a line. */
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
