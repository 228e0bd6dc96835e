import type { Node } from '@babel/types'
import type { Analysis } from './analysis'
import { dedent } from './outline'

/** The text of the nearest doc comment above a node, without its stars. */
export function docComment(node?: Node): string | undefined {
  const comment = node?.leadingComments?.findLast(
    (it) => it.type === 'CommentBlock' && /^\*[^*]/.test(it.value),
  )
  return comment && dedent(comment.value.replace(/^[ \t]*\* ?/gm, ''))
}

/** The comment above `<Stories>`, or else the doc comment of `defineMeta`. */
export const fileDescription = ({ tree, macros }: Analysis): string | undefined =>
  tree.root.node?.description ?? docComment(macros.find((it) => it.macro === 'defineMeta')?.unit.statement)
