import type { Code } from 'mdast'
import type { CompileContext, Extension } from 'mdast-util-from-markdown'
import type { Range, SourceText } from '../../text/source-text'
import { STORY_FENCE } from './markdown'
import { matchAt } from './raw-text'

/**
 * In Markdown a fence with no end runs to the end of the page, or of the next fence, and the stories on its way
 * would be lost. This follows the fences while the tree is built, and throws at such a one.
 */
export class FenceCheck {
  private open?: { node: Code; line: Range }

  constructor(private readonly source: SourceText) {}

  get extension(): Extension {
    const see = this.see.bind(this)
    return {
      enter: {
        codeFencedFence({ start, end }) {
          see(this.stack, { start: start.offset, end: end.offset })
        },
      },
    }
  }

  finish(): void {
    if (this.open) throw this.unclosed(this.open.line)
  }

  /** Takes the first or the last line of a fence. */
  private see(stack: CompileContext['stack'], line: Range): void {
    const node = stack.findLast(({ type }) => type === 'code') as Code
    if (this.open?.node !== node) {
      this.finish()
      this.open = { node, line }
      return
    }
    const isInStory = stack.some((it) => 'name' in it && it.name === 'Story')
    const content = this.source.slice({ start: this.open.line.end, end: line.start })
    if (hasRunOn(this.source.slice(this.open.line), content, isInStory)) this.finish()
    this.open = undefined
  }

  private unclosed(line: Range) {
    const fix = `End it with a line of ${marksOf(this.source.slice(line))}. A fence that shows other fences needs more marks than they have.`
    return this.source.error('UNCLOSED', line, 'This fence is not closed.', fix)
  }
}

const marksOf = (opening: string) => /^(`+|~+)/.exec(opening)![0]

function hasRunOn(opening: string, content: string, isInStory: boolean): boolean {
  const marks = marksOf(opening)
  const isStory = isInStory || !!matchAt(STORY_FENCE, opening, 0)
  return content.split('\n').some((whole) => {
    const line = whole.replace(/^[ \t>]+/, '')
    if (isInStory && line.startsWith('</Story>')) return true
    return line.startsWith(marks) && (isStory || !!matchAt(STORY_FENCE, line, 0))
  })
}
