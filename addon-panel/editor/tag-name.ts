import type { EditorState } from '@codemirror/state'
import type { SyntaxNode } from '@lezer/common'

/** The name in a start tag or an end tag of CodeMirror's tree. */
export function tagName(state: EditorState, tag?: SyntaxNode | null): string | undefined {
  const name = tag?.getChild('TagName')
  return name ? state.sliceDoc(name.from, name.to) : undefined
}
