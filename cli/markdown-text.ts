// Puts text from stories into Markdown so that it stays text: no tag, link or heading of its own comes of it.
import { fromMarkdown } from 'mdast-util-from-markdown'
import { visit } from 'unist-util-visit'

const SIGNS = /[\\`*_[\]<>{}|~#&]/g
/** What would start a list, or underline a heading. */
const LINE_START = /^(\s*\d*)([-+=]|(?<=\d)[.)])/gm

const escaped = (text: string) => text.replace(SIGNS, '\\$&').replace(LINE_START, '$1\\$2')
const oneLine = (text: string) => text.replace(/\s+/g, ' ')

export const inlineText = (text: string): string => escaped(oneLine(text).trim())

/** More backticks than any run of them in some code. */
const ticksAround = (code: string, fewest: number) =>
  '`'.repeat((code.match(/`+/g) ?? []).reduce((count, { length }) => Math.max(count, length + 1), fewest))

export function inlineCode(code: string): string {
  const ticks = ticksAround(code, 1)
  const gap = ticks.length > 1 ? ' ' : ''
  return code.trim() && ticks + gap + oneLine(code).trim() + gap + ticks
}

export function fenced(code: string, language: string): string {
  const ticks = ticksAround(code, 3)
  return `${ticks}${language}\n${code.trimEnd()}\n${ticks}`
}

/** A description as text, in which only code stays code. With `isInline` it is one line, as for a table's cell. */
export function description(text: string, isInline = false): string {
  const plain = (part: string) =>
    escaped(isInline ? oneLine(part) : part.replace(/\r\n?/g, '\n').replace(/\n[ \t]+/g, '\n'))
  let [result, end] = ['', 0]
  visit(fromMarkdown(text), (node) => {
    if (node.type !== 'code' && node.type !== 'inlineCode') return
    const code =
      node.type === 'code' && !isInline
        ? `\n\n${fenced(node.value, /^[\w-]+/.exec(node.lang ?? '')?.[0] ?? '')}\n\n`
        : inlineCode(node.value)
    result += plain(text.slice(end, node.position!.start.offset)) + code
    end = node.position!.end.offset!
  })
  return (result + plain(text.slice(end))).trim()
}

export function table(headings: string[], rows: string[][]): string {
  // A bar ends a cell even inside code. `inlineText` has escaped its own.
  const line = (cells: string[]) =>
    `| ${cells.map((it) => it.replace(/(?<!\\)((?:\\\\)*)\|/g, '$1\\|')).join(' | ')} |`
  return [headings, headings.map(() => '---'), ...rows].map(line).join('\n')
}
