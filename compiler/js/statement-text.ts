// What belongs to the text of a statement when it is copied to another place.
import type { Node } from '@babel/types'
import { insertion, type Edit } from '../text/edits'
import { startOfGap } from '../text/indentation'
import type { Range, SourceText } from '../text/source-text'
import { rangeOfNode } from './parse-script'
import { nodesIn } from './search'

/** From the comments above a statement, but not those before `after`, to the end of those on its last line. */
export function rangeWithComments(text: string, statement: Node, after: number): Range {
  const start = statement.leadingComments?.find((it) => it.start! >= after)?.start ?? statement.start!
  let end = statement.end!
  // In code without semicolons, the one that starts the next line counts as this statement's end.
  const withoutLast = startOfGap(text, end - 1)
  if (text[end - 1] === ';' && text.slice(withoutLast, end).includes('\n')) return { start, end: withoutLast }
  for (const comment of statement.trailingComments ?? [])
    if (!text.slice(end, comment.start).includes('\n')) end = comment.end!
  return { start, end }
}

/** Without a semicolon, a statement that starts with `(` or `[` would continue the one printed before it. */
export const semicolonGuard = (text: string, { start }: Node): Edit[] =>
  /[([`+\-/<]/.test(text[start!]!) ? [insertion(start!, ';')] : []

export const isMultilineString = (node: Node) =>
  (node.type === 'TemplateElement' && node.value.raw.includes('\n')) ||
  (node.type === 'StringLiteral' && String(node.extra?.raw).includes('\n'))

/** The places in some code where indentation is part of a string, and so must stay as it is. */
export const multilineStringsIn = (source: SourceText, root: Node): Range[] =>
  /`|\\\n/.test(source.slice(rangeOfNode(root)))
    ? nodesIn(root).filter(isMultilineString).map(rangeOfNode)
    : []

/** The edits that put single quotes around plain strings, so that their code can stand in an attribute. */
export const singleQuotes = (text: string, root: Node): Edit[] =>
  nodesIn(root)
    .filter(({ type }) => type === 'StringLiteral')
    .flatMap((node) => {
      const [, content] = /^"([^'\\]*)"$/.exec(text.slice(node.start!, node.end!)) ?? []
      return content === undefined ? [] : [{ ...rangeOfNode(node), text: `'${content}'` }]
    })
