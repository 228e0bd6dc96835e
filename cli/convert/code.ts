// Moves code to another place and depth, and writes new code in the style of the file.
import type { Comment, Node } from '@babel/types'
import { walk } from 'vue/compiler-sfc'
import { rangeOfNode } from '../../compiler/sfc/parse-script'
import type { Range } from '../../compiler/text/source-text'
import type { Edit } from '../../compiler/text/text-builder'

/** Stands for a line break that is part of a string or a `<pre>`, so that no indentation is added after it. */
export const KEPT_BREAK = '\0'

export const withRealBreaks = (text: string) => text.replaceAll(KEPT_BREAK, '\n')

/** A range of a text with edits applied. An edit inside a range that another replaces is skipped. */
export function edited(
  text: string,
  edits: Edit[],
  { start, end }: Range = { start: 0, end: text.length },
): string {
  const isInsertion = (edit: Edit) => Number(edit.start === edit.end)
  const inside = edits.filter((edit) => edit.start >= start && edit.end <= end)
  let [result, next] = ['', start]
  for (const edit of inside.sort(
    (a, b) => a.start - b.start || isInsertion(b) - isInsertion(a) || b.end - a.end,
  )) {
    if (edit.start < next) continue
    result += text.slice(next, edit.start) + edit.text
    next = edit.end
  }
  return result + text.slice(next, end)
}

export const keptBreaksIn = (text: string, { start, end }: Range): Edit[] =>
  Array.from(text.slice(start, end).matchAll(/\n/g), ({ index }) => ({
    start: start + index,
    end: start + index + 1,
    text: KEPT_BREAK,
  }))

export function nodesIn(root: Node, test: (node: Node) => boolean): Node[] {
  const found: Node[] = []
  walk(root, { enter: (node: Node) => void (test(node) && found.push(node)) })
  return found
}

/** Each `this` in some code that is not inside a `function`, a method or a class of that code. */
export function outerThisIn(root: Node): Node[] {
  const rebinds = (it: Node) => /^(Function|ObjectMethod|ClassBody)/.test(it.type)
  const isThis = (it: Node) => it.type === 'ThisExpression'
  const inner = nodesIn(root, rebinds).flatMap((it) => nodesIn(it, isThis))
  return nodesIn(root, isThis).filter((it) => !inner.includes(it))
}

export const indentationAt = (text: string, offset: number) =>
  /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset - 1) + 1, offset))![0]

export const outdent = (code: string, width: number) =>
  width === 0 ? code : code.replace(RegExp(`\n[ \t]{1,${width}}`, 'g'), '\n')

export const indent = (code: string, by: string) => code.replace(/^(?=.)/gm, by)

/** The code of a node as if its first line had no indentation. */
export function codeOf(text: string, node: Node, edits: Edit[] = [], range = rangeOfNode(node)): string {
  const strings = nodesIn(node, ({ type }) => type === 'TemplateElement' || type === 'StringLiteral')
  const breaks = strings.flatMap((it) => keptBreaksIn(text, rangeOfNode(it)))
  const width = indentationAt(text, node.start!).length
  // Text that an edit brings has no indentation yet, and must lose none.
  const placed = edits.map((edit) =>
    edit.text.includes('\n') && edit.start >= range.start && edit.end <= range.end
      ? { ...edit, text: edit.text.replaceAll('\n', `\n${indentationAt(text, edit.start)}`) }
      : edit,
  )
  return outdent(edited(text, [...placed, ...breaks], range), width)
}

/** The comments above a node, without one that ends the line of the code before it. */
export const commentsAbove = (text: string, { leadingComments }: Node): Comment[] =>
  (leadingComments ?? []).filter(({ start }) =>
    /(^|\n)[ \t]*$/.test(text.slice(Math.max(0, start! - 200), start)),
  )

/** The range of a statement or a member, with the comments above it and the one beside it. */
export function rangeWithComments(text: string, node: Node): Range {
  const beside = node.trailingComments?.findLast(({ start }) => /^[ \t]*$/.test(text.slice(node.end!, start)))
  return { start: commentsAbove(text, node)[0]?.start ?? node.start!, end: beside?.end ?? node.end! }
}

/** The edit that takes out a range, and its line too if nothing else is on it. */
export function removal(text: string, { start, end }: Range): Edit {
  const before = indentationAt(text, start).length
  const isFirst = start === before || text[start - before - 1] === '\n'
  const rest = /[ \t]*(\n|$)/y
  rest.lastIndex = end
  return isFirst && rest.test(text)
    ? { start: start - before, end: rest.lastIndex, text: '' }
    : { start, end, text: '' }
}

/** The edit that takes a member out of an object or a list of imports, with its comma. */
export function memberRemoval(text: string, member: Node): Edit {
  const comma = /\s*,[ \t]*/y
  comma.lastIndex = member.end!
  return removal(text, { start: member.start!, end: comma.test(text) ? comma.lastIndex : member.end! })
}

/** How a file is written. New code follows it. */
export interface Style {
  semicolon: string
  quote: string
  indent: string
}

export function styleOf(text: string): Style {
  const [, quote = "'", semicolon = ''] = /\bfrom (['"]).*\1(;?)$/m.exec(text) ?? []
  return { semicolon, quote, indent: /[{>]\n(\t| {2,4})[^\s*]/.exec(text)?.[1] ?? '  ' }
}

/** A JavaScript string. */
export function quoted(text: string, quote = "'"): string {
  const json = JSON.stringify(text)
  return quote === '"'
    ? json
    : `'${json.slice(1, -1).replace(/\\.|'/g, (it) => ({ "'": "\\'", '\\"': '"' })[it] ?? it)}'`
}

/** `{ a, b }` with each member on a line of its own. */
export const objectCode = (members: string[], style: Style) =>
  members.length === 0 ? '{}' : `{\n${members.map((it) => `${indent(it, style.indent)},\n`).join('')}}`

const ONE_LINE = 72

/** Puts a short literal on one line. Code with comments or statements keeps its lines. */
export function onOneLine(code: string): string {
  if (/\/\/|\/\*|(=>|\))\s*\{/.test(code)) return code
  const joined = code.replace(/,?\n\s*(?=[\])])|(?<=[[(])\n\s*/g, '').replace(/,?\n\s*(?=\})|\n\s*/g, ' ')
  return joined.length <= ONE_LINE ? joined : code
}

/** Joins the parts of a file with blank lines. */
export const paragraphs = (parts: (string | false | undefined)[]) => parts.filter(Boolean).join('\n\n')

export const withoutExtraBlankLines = (code: string) => code.replace(/\n(?:[ \t]*\n){2,}/g, '\n\n').trim()
