// Moves code to another place and depth, and writes new code in the style of the file.
import type { Comment, Node } from '@babel/types'
import { rangeOfNode } from '../../compiler/js/parse-script'
import { nodesIn } from '../../compiler/js/search'
import { rangeWithComments } from '../../compiler/js/statement-text'
import { editList, type NewRow } from '../../compiler/save/edit-list'
import { edited, insertion, replacement, type Edit } from '../../compiler/text/edits'
import { indentAt } from '../../compiler/text/indentation'
import { SourceText, type Range } from '../../compiler/text/source-text'

/** Stands for a line break that is part of a string or a `<pre>`, so that no indentation is added after it. */
export const KEPT_BREAK = '\0'

export const withRealBreaks = (text: string) => text.replaceAll(KEPT_BREAK, '\n')

export const keptBreaksIn = (text: string, { start, end }: Range): Edit[] =>
  Array.from(text.slice(start, end).matchAll(/\n/g), ({ index }) => ({
    start: start + index,
    end: start + index + 1,
    text: KEPT_BREAK,
  }))

/** The text of a string literal, or of a template literal with no `${…}`. */
export function stringIn(node: Node | undefined): string | undefined {
  if (node?.type === 'StringLiteral') return node.value
  if (node?.type === 'TemplateLiteral' && node.expressions.length === 0)
    return node.quasis[0]!.value.cooked ?? undefined
}

export const outdent = (code: string, width: number) =>
  width === 0 ? code : code.replace(RegExp(`\n[ \t]{1,${width}}`, 'g'), '\n')

/** The text of a range as if its first line had no indentation. */
export const outdented = (source: SourceText, range: Range, code = source.slice(range)) =>
  outdent(code, indentAt(source.text, range.start).length)

export const indent = (code: string, by: string) => code.replace(/^(?=.)/gm, by)

/** The code of a node as if its first line had no indentation. */
export function codeOf(text: string, node: Node, edits: Edit[] = [], range = rangeOfNode(node)): string {
  const strings = nodesIn(node).filter(({ type }) => type === 'TemplateElement' || type === 'StringLiteral')
  const breaks = strings.flatMap((it) => keptBreaksIn(text, rangeOfNode(it)))
  const width = indentAt(text, node.start!).length
  // Text that an edit brings has no indentation yet, and must lose none.
  const placed = edits.map((edit) =>
    edit.text.includes('\n') && edit.start >= range.start && edit.end <= range.end
      ? { ...edit, text: edit.text.replaceAll('\n', `\n${indentAt(text, edit.start)}`) }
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
export const commentedRange = (text: string, node: Node): Range =>
  rangeWithComments(text, node, commentsAbove(text, node)[0]?.start ?? node.start!)

/** The edit that takes out a range, and its line too if nothing else is on it. */
export function removal(text: string, { start, end }: Range): Edit {
  const before = indentAt(text, start).length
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

/**
 * A list in brackets or braces, in its own layout and with its comments. It has the `kept` items, with the `edits` inside
 * them, and then the `added` ones.
 */
export function changedList(
  text: string,
  list: Range,
  items: Node[],
  { kept = items, edits = [], added }: { kept?: Node[]; edits?: Edit[]; added: string[] },
): string {
  const ranges = items.map(rangeOfNode)
  const rows: NewRow[] = [
    ...ranges.flatMap((it, from) =>
      kept.includes(items[from]!) ? { from, text: edited(text, edits, it) } : [],
    ),
    ...added.map((it) => ({ text: it })),
  ]
  const copy = (start: number, end: number) => text.slice(start, end)
  if (list.end - list.start > 2)
    return editList({ code: text, margin: '', copy, escape: String }, list, ranges, rows, true)
  const line = rows.map((it) => it.text).join(', ')
  return text[list.start] === '{' ? `{ ${line} }` : `[${line}]`
}

/** The edit that gives an object or a list a new first item, on a line of its own if the next one has that. */
export function firstItemEdit(text: string, list: Node, code: string): Edit {
  const inside = { start: list.start! + 1, end: list.end! - 1 }
  const [gap] = /^\s*/.exec(text.slice(inside.start))!
  const isEmpty = inside.start + gap.length === inside.end
  if (isEmpty) return replacement(inside, list.type === 'ArrayExpression' ? code : ` ${code} `)
  return insertion(inside.start, `${gap}${code},${gap ? '' : ' '}`)
}

/** How a file is written. New code follows it. */
export interface Style {
  semicolon: string
  quote: string
  indent: string
}

export function styleOf(text: string): Style {
  const [, quote = "'", semicolon = ''] = /\bfrom (['"]).*\1(;?)$/m.exec(text) ?? []
  return {
    semicolon,
    quote,
    indent: /[{>]\n(\t| {2,4})[^\s*]/.exec(text)?.[1] ?? '  ',
  }
}

/** A member's code, with the comments that stand above it and the one beside it. */
export interface Commented {
  code: string
  above?: string[]
  beside?: string
}

/** The comments of a statement or a member, as they are written. The one beside it may follow a comma. */
export function commentsOf(text: string, node: Node): Omit<Commented, 'code'> {
  const [, beside] =
    /^,?[ \t]*(\/\/.*|\/\*(?:(?!\*\/).)*\*\/(?=[ \t]*$))/m.exec(text.slice(node.end!).split('\n', 1)[0]!) ??
    []
  return { above: commentsAbove(text, node).map((it) => codeOf(text, it as unknown as Node)), beside }
}

/** Some code with its comments. `end` is what stands before the comment beside it, such as a comma. */
export const withComments = ({ code, above = [], beside }: Commented, end = '') =>
  [...above, code + end + (beside ? ` ${beside}` : '')].join('\n')

/** `{ a, b }` with each member on a line of its own. */
export function tallObject(members: (string | Commented)[], style: Style): string {
  const lines = members.map((it) => withComments(typeof it === 'string' ? { code: it } : it, ','))
  return lines.length === 0 ? '{}' : `{\n${indent(lines.join('\n'), style.indent)}\n}`
}

const ONE_LINE = 72

/** Puts a short literal on one line. Code with comments or statements keeps its lines. */
export function onOneLine(code: string): string {
  if (/\/\/|\/\*|(=>|\))\s*\{/.test(code)) return code
  const joined = code.replace(/,?\n\s*(?=[\])])|(?<=[[(])\n\s*/g, '').replace(/,?\n\s*(?=\})|\n\s*/g, ' ')
  return joined.length <= ONE_LINE ? joined : code
}

/** `{ a, b }`, on one line if it is short. */
export const objectLiteral = (members: (string | Commented)[], style: Style) =>
  onOneLine(tallObject(members, style))

/** Joins the parts of a file with blank lines. */
export const paragraphs = (parts: (string | false | undefined)[]) => parts.filter(Boolean).join('\n\n')

export const withoutExtraBlankLines = (code: string) => code.replace(/\n(?:[ \t]*\n){2,}/g, '\n\n').trim()
