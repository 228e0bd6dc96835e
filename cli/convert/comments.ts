// Compares the comments of an old file with those of its new one, whatever syntax each has.
import type { Comment, Node } from '@babel/types'
import { groupBy } from 'lodash'
import { readCsfModule } from '../../compiler/formats/csf/module'
import { rangeOfNode } from '../../compiler/js/parse-script'
import { nodesIn } from '../../compiler/js/search'
import type { SourceText, Range } from '../../compiler/text/source-text'
import { actionAt, type Note } from './conversion'
import { expressionsIn, readSfc } from './markup'

export interface FoundComment extends Range {
  /** Its text, without marks, stars and indentation. */
  text: string
  /** The code that it stands beside, or else the line below it. */
  neighbour: string
}

/** A comment that speaks to ESLint, Prettier or a type checker, and only works right above its code. */
export const isDirective = (text: string) => /^\s*(eslint-|prettier-|@ts-|@vue-)/.test(text)

/** A script comment's text, without its stars and indentation. */
export function commentText({ type, value }: Comment): string {
  return (type === 'CommentBlock' ? value.replace(/^[ \t]*\*+ ?/gm, '') : value).trim()
}

export function scriptCommentsIn(root: Node): Comment[] {
  const comments = nodesIn(root).flatMap((it) => [
    ...(it.leadingComments ?? []),
    ...(it.innerComments ?? []),
    ...(it.trailingComments ?? []),
  ])
  // `/* html */` only tells an editor how to colour a string.
  return [...new Set(comments)]
    .filter(({ value }) => !/^ *html *$/i.test(value))
    .sort((a, b) => a.start! - b.start!)
}

function foundComment({ text: file }: SourceText, { start, end }: Range, text: string): FoundComment {
  const beside = file.slice(file.lastIndexOf('\n', start) + 1, start).trim()
  return { start, end, text, neighbour: beside || /\S.*|$/.exec(file.slice(end, end + 500))![0] }
}

/** The comments of a module, an SFC or a page: in scripts, in expressions, in markup and in string templates. */
export function commentsIn(source: SourceText): FoundComment[] {
  const inCode = (root: Node, rangeOf = rangeOfNode) =>
    scriptCommentsIn(root).map((it) => foundComment(source, rangeOf(it as unknown as Node), commentText(it)))
  const found: FoundComment[] = []
  if (source.path.endsWith('.vue')) {
    const { scripts, markup } = readSfc(source)
    found.push(
      ...scripts.all.flatMap(({ program }) => inCode(program)),
      ...expressionsIn(source, markup).flatMap(({ node, rangeOf }) => inCode(node, rangeOf)),
    )
  } else if (!source.path.endsWith('.md')) found.push(...inCode(readCsfModule(source).program))

  const inMarkup = [...source.text.matchAll(/<!--([^]*?)-->/g)]
    .map(({ 0: whole, 1: text, index }) =>
      foundComment(source, { start: index, end: index + whole.length }, text!.trim()),
    )
    .filter(({ start, end }) => !found.some((it) => it.start < end && start < it.end))
  return [...found, ...inMarkup].sort((a, b) => a.start - b.start)
}

/** The lines of a comment, without the escapes that one syntax needs and another does not. */
const linesOf = (text: string) =>
  text
    .replaceAll('&gt;', '>')
    .replaceAll('&lt;', '<')
    .replaceAll('\\', '')
    .split('\n')
    .map((line) => line.replace(/\s+/g, ' ').trim())
    .filter(Boolean)

/** The comments of `before` with a line that `after` lacks. A line that was there twice must still be there twice. */
export function missingComments(before: FoundComment[], after: FoundComment[]): FoundComment[] {
  const linesIn = (comments: FoundComment[]) =>
    groupBy(
      comments.flatMap((comment) => linesOf(comment.text).map((line) => ({ line, comment }))),
      ({ line }) => `line ${line}`,
    )
  const kept = linesIn(after)
  const missing = Object.entries(linesIn(before)).flatMap(([line, all]) => {
    const copies = kept[line] ?? []
    // Of several that read the same, those are kept whose code is still beside one.
    const hasNeighbour = ({ comment }: (typeof all)[number]) =>
      Number(copies.some((it) => it.comment.neighbour === comment.neighbour))
    return all.sort((a, b) => hasNeighbour(b) - hasNeighbour(a)).slice(copies.length)
  })
  return before.filter((comment) => missing.some((it) => it.comment === comment))
}

/**
 * A note for each comment that the new file lacks, and for each that it shows to readers for the first time.
 * `descriptions` has the texts that Storybook showed of the old file, and those that it shows of the new one.
 */
export function commentNotes(
  old: SourceText,
  made: SourceText,
  descriptions: Record<'before' | 'after', string[]>,
): Note[] {
  const comments = commentsIn(old)
  if (comments.length === 0) return []
  const [wasShown, isShown] = [descriptions.before, descriptions.after].map(
    (it) => new Set(it.flatMap(linesOf)),
  )
  const isPublished = ({ text }: FoundComment) =>
    linesOf(text).some((line) => isShown!.has(line) && !wasShown!.has(line))
  const quote = ({ text }: FoundComment) => `“${linesOf(text).join(' ')}”`
  const shown = 'This comment is now a description, which readers see. A blank line below it hides it.'
  return [
    ...missingComments(comments, commentsIn(made)).map((it) =>
      actionAt(old, it, 'Left out a comment.', quote(it)),
    ),
    ...comments.filter(isPublished).map((it) => actionAt(old, it, shown, quote(it))),
  ]
}
