// Carries comments from a CSF file into the template of its story file.
import type { Comment, Node } from '@babel/types'
import type { CsfModule } from '../../../compiler/formats/csf/module'
import type { SourceText } from '../../../compiler/text/source-text'
import { commentsAbove, type Style } from '../code'
import { commentsIn, isDirective, missingComments, scriptCommentsIn, commentText } from '../comments'
import { actionAt, noteAt, type Note } from '../conversion'
import { htmlComment } from '../tags'
import type { OldStories } from './old-stories'

const isDocComment = ({ type, value }: Comment) => type === 'CommentBlock' && value.startsWith('*')

/** Storybook takes a story's description from the doc comments above its declaration. */
export const descriptionOf = (text: string, declaration: Node): Comment[] =>
  commentsAbove(text, declaration).filter(isDocComment)

/**
 * The comments of `module` that the new file has lost. `written` is the module as the user wrote it, in which a comment
 * stands once however often its function has been inlined. A directive would mean nothing away from its code.
 */
export function commentsMissingFrom(made: SourceText, module: CsfModule, written: CsfModule): Comment[] {
  const comments = scriptCommentsIn(module.program).filter(({ value }) => !isDirective(value))
  if (comments.length === 0) return []
  const kept = commentsIn(made)
  const lost = new Set(missingComments(commentsIn(written.source), kept).map(({ text }) => text))
  const missing = missingComments(commentsIn(module.source), kept).filter(({ text }) => lost.has(text))
  return comments.filter(({ start }) => missing.some((it) => it.start === start))
}

/** A note for each run of remarks from inside a statement. One between statements has only followed its story. */
export function movedCommentNotes({ source, program }: CsfModule, remarks: Comment[]): Note[] {
  return remarks
    .filter(({ start }) => program.body.some((it) => it.start! < start! && start! < it.end!))
    .filter(({ start }, at, all) => at === 0 || source.text.slice(all[at - 1]!.end, start).trim() !== '')
    .map(({ start }) =>
      noteAt(source, start!, 'This comment has no place by its code, so it now stands above a story.'),
    )
}

/** A story file types its fields in another way than `Meta` and `StoryObj` do, and TypeScript refuses a directive with no error. */
export function expectedErrorNotes({ source, program }: CsfModule, old: OldStories): Note[] {
  const text = 'The error that this @ts-expect-error names may be gone. Remove it if vue-tsc calls it unused.'
  return scriptCommentsIn(program)
    .filter(({ value }) => value.trim().startsWith('@ts-expect-error'))
    .filter(({ start }) => [...old.statements].some((it) => it.start! < start! && start! < it.end!))
    .map(({ start }) => actionAt(source, start!, text))
}

/** What stands above a tag. A blank line keeps remarks from becoming its description. */
export function commentsAboveTag(remarks: Comment[], description: Comment[], style: Style): string {
  // Code that is commented out keeps its indentation.
  const lineOf = (it: Comment) =>
    it.type === 'CommentLine' ? it.value.replace(/^ |\s+$/g, '') : commentText(it)
  const write = (comments: Comment[], gap: string) =>
    comments.length > 0 ? htmlComment(comments.map(lineOf).join('\n'), style) + gap : ''
  return write(remarks, '\n\n') + write(description, '\n')
}
