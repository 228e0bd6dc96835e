// Carries comments from a CSF file into the template of its story file.
import type { Comment, Node } from '@babel/types'
import { escapeRegExp } from 'lodash'
import type { CsfModule } from '../../../compiler/csf/module'
import { commentsAbove, nodesIn, type Style } from '../code'
import { htmlComment, safeInComment } from '../tags'

const isDocComment = ({ type, value }: Comment) => type === 'CommentBlock' && value.startsWith('*')

/** A comment's text, without its stars and indentation. */
function textOf(comment: Comment): string {
  const text = comment.type === 'CommentBlock' ? comment.value.replace(/^[ \t]*\*+ ?/gm, '') : comment.value
  return text.trim()
}

/** Storybook takes a story's description from the doc comments above its declaration. */
export const descriptionOf = (text: string, declaration: Node): Comment[] =>
  commentsAbove(text, declaration).filter(isDocComment)

/** The comments of the old module that the new `text` has lost. A comment for ESLint, Prettier or TypeScript may go with its code. */
export function commentsMissingFrom(text: string, { program }: CsfModule): Comment[] {
  const comments = nodesIn(program, () => true).flatMap((it) => [
    ...(it.leadingComments ?? []),
    ...(it.innerComments ?? []),
    ...(it.trailingComments ?? []),
  ])
  // Only a whole line of a comment counts: `// open` is not kept by a variable of that name.
  const has = (line: string) =>
    text.includes(line) && RegExp(`(^|//|\\*|<!--)\\s*${escapeRegExp(line)}\\s*($|\\*+/|-->)`, 'm').test(text)
  const isMissing = (it: Comment) =>
    textOf(it)
      .split('\n')
      .map((line) => line.trim())
      .some((line) => ![line, line.replaceAll('</', '<\\/'), safeInComment(line)].some(has))
  return [...new Set(comments)]
    .filter((it) => !/^\s*(eslint-|prettier-|@ts-)/.test(it.value) && isMissing(it))
    .sort((a, b) => a.start! - b.start!)
}

/** What stands above a tag. A blank line keeps remarks from becoming its description. */
export function commentsAboveTag(remarks: Comment[], description: Comment[], style: Style): string {
  const write = (comments: Comment[], gap: string) =>
    comments.length > 0 ? htmlComment(comments.map(textOf).join('\n'), style) + gap : ''
  return write(remarks, '\n\n') + write(description, '\n')
}
