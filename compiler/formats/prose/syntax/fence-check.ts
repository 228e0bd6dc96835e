import type { Code } from 'mdast'
import type { Extension } from 'mdast-util-from-markdown'
import type { Range, SourceText } from '../../../text/source-text'
import { STORY_FENCE } from './markdown'
import { matchAt } from './raw-text'

/**
 * In Markdown, a fence that is not closed runs to the end of the page or of the next fence, and the stories in between
 * would be lost. `extension` watches the fences while the tree is built. Call `assertClosed` afterwards, for the last.
 */
export function fenceCheck(source: SourceText): { extension: Extension; assertClosed(): void } {
  let open: { node: Code; line: Range } | undefined

  function assertClosed(): void {
    if (!open) return
    const fix = `End it with a line of ${marksOf(source.slice(open.line))}. A fence that shows other fences needs more marks than they have.`
    throw source.error('UNCLOSED', open.line, 'This fence is not closed.', fix)
  }

  const enter: Extension['enter'] = {
    // This token is the first or the last line of a fence.
    codeFencedFence({ start, end }) {
      const node = this.stack.findLast(({ type }) => type === 'code') as Code
      if (open?.node !== node) {
        assertClosed()
        open = { node, line: { start: start.offset, end: end.offset } }
        return
      }
      const isInStory = this.stack.some((it) => 'name' in it && it.name === 'Story')
      const content = source.slice({ start: open.line.end, end: start.offset })
      if (hasMissedItsEnd(source.slice(open.line), content, isInStory)) assertClosed()
      open = undefined
    },
  }
  return { extension: { enter }, assertClosed }
}

const marksOf = (opening: string) => /^(`+|~+)/.exec(opening)![0]

/** Whether a fence holds a `</Story>` or the start of another fence, and so was closed by that other fence's end. */
function hasMissedItsEnd(opening: string, content: string, isInStory: boolean): boolean {
  const marks = marksOf(opening)
  const isStory = isInStory || !!matchAt(STORY_FENCE, opening, 0)
  return content.split('\n').some((whole) => {
    const line = whole.replace(/^[ \t>]+/, '')
    if (isInStory && line.startsWith('</Story>')) return true
    return line.startsWith(marks) && (isStory || !!matchAt(STORY_FENCE, line, 0))
  })
}
