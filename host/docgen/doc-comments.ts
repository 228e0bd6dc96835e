import type { Node } from '@babel/types'
import { docComment } from '../../compiler/model/descriptions'
import type { DocTag, Member } from '../../contract/docgen'

/** These tags often stand above the description, so they end with their line. */
const ONE_LINE_TAG = /^[ \t]*@(ignore|slot|private|public)\b(.*)\n?/gm

/** `The size.\n@since 2.0` gives the description `The size.` and the tag `{ title: 'since', content: '2.0' }`. */
export function splitDocComment(comment: string): { description?: string; tags: DocTag[] } {
  const [description, ...blocks] = `\n${comment.replace(ONE_LINE_TAG, '')}`.split(/\n\s*(?=@\w)/)
  const matches = [...comment.matchAll(ONE_LINE_TAG), ...blocks.map((it) => /^@(\w+)([^]*)/.exec(it)!)]
  return {
    description: description!.trim() || undefined,
    // Like vue-docgen-api, we have `true` for a tag with no text.
    tags: matches.map(([, title, content]) => ({ title: title!, content: content!.trim() || true })),
  }
}

/** The description and tags in the doc comment above a node. */
export function docsAbove(
  node: Node | undefined,
): Pick<Member, 'description'> & { tags?: Record<string, DocTag[]> } {
  const comment = docComment(node)
  if (!comment) return {}
  const { description, tags } = splitDocComment(comment)
  return { description, tags: Object.fromEntries(tags.map((tag) => [tag.title, [tag]])) }
}
