import type { SFCDescriptor } from 'vue/compiler-sfc'
import type { HiddenLines } from '../../contract/messages'
import { outerRange } from './parse-sfc'
import type { Range, SourceText } from '../text/source-text'
import { suggest } from '../text/suggest'

export const BLOCK_NAME = 'include-source'

/** What an `<include-source/>` block asks for. */
export interface SourceRequest {
  /** The block with its tags. */
  at: Range
  /** The file to show in place of the SFC. */
  path?: string
  /** Files to show beside it. */
  with: string[]
}

const ATTRIBUTES = ['src', 'with']

export function readSourceRequest(source: SourceText, descriptor: SFCDescriptor): SourceRequest | undefined {
  const [block, second] = descriptor.customBlocks.filter(({ type }) => type === BLOCK_NAME)
  if (!block) return
  if (second) {
    const fix = 'Remove this one. To show more files, list them: <include-source with="./a.ts, ./B.vue"/>.'
    const problem = `A file has one <${BLOCK_NAME}> block.`
    throw source.error('DUPLICATE_BLOCK', outerRange(source, second), problem, fix)
  }
  const at = outerRange(source, block)
  const unknown = Object.keys(block.attrs).find((name) => !ATTRIBUTES.includes(name))
  if (unknown !== undefined) {
    const problem = `<${BLOCK_NAME}> has no attribute "${unknown}".`
    throw source.error('UNKNOWN_PROP', at, problem, suggest(unknown, ATTRIBUTES))
  }
  const text = (value: unknown) => (typeof value === 'string' ? value.trim() : '')
  const [src, content] = [text(block.attrs.src), block.content.trim()]
  if (src && content && src !== content) {
    throw source.error('INVALID_FIELD', at, 'This block names two files to show.', 'Keep src or the content.')
  }
  const others = text(block.attrs.with).split(',').map(text).filter(Boolean)
  return { at, path: src || content || undefined, with: others }
}

/** A file as the panel shows it: without the block and the lines that it stood on, and with one final newline. */
export function shownText({ text }: SourceText, block?: Range): string {
  if (block) {
    const lineStart = block.start === 0 ? 0 : text.lastIndexOf('\n', block.start - 1) + 1
    const lineEnd = text.indexOf('\n', block.end) + 1 || text.length
    const isAlone = (text.slice(lineStart, block.start) + text.slice(block.end, lineEnd)).trim() === ''
    text = text.slice(0, isAlone ? lineStart : block.start) + text.slice(isAlone ? lineEnd : block.end)
  }
  let end = text.length
  while (text[end - 1] === '\n') end--
  return `${text.slice(0, end)}\n`
}

/** The lines that `shownText` takes out of a file. */
export function hiddenLinesOf(source: SourceText, block: Range): HiddenLines {
  const lineCount = (text: string) => text.trimEnd().split('\n').length
  const count = lineCount(source.text) - lineCount(shownText(source, block))
  return { first: source.position(block.start).line, count }
}

/** Returns a function that gives the line of an offset in the file as it is shown. */
export function shownLines(source: SourceText, block?: Range): (offset: number) => number {
  const removed = block ? hiddenLinesOf(source, block).count : 0
  return (offset) => source.position(offset).line - (block && offset >= block.end ? removed : 0)
}
