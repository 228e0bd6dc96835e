import { syntaxTree } from '@codemirror/language'
import type { EditorState } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import { isVoidTag } from '@vue/shared'
import type { SyntaxNode } from '@lezer/common'

/** Adds the end tag when `>` is typed. HTML's own handler does not do that after a directive, as in `<a @click="go">`. */
export const closeTags = EditorView.inputHandler.of((view, _from, _to, text, insert) => {
  if (text !== '>' || view.composing) return false
  const typed = insert()
  const { state } = typed
  const { head } = state.selection.main
  const sign = syntaxTree(state).resolve(head, -1)
  const name = sign.name === 'EndTag' && sign.parent?.name === 'OpenTag' && nameOf(state, sign.parent)
  if (!name || isVoidTag(name) || !lacksEndTag(state, name)) return false
  view.dispatch([
    typed,
    state.update({ changes: { from: head, insert: `</${name}>` }, userEvent: 'input.complete' }),
  ])
  return true
})

function nameOf(state: EditorState, tag: SyntaxNode): string | undefined {
  const name = tag.getChild('TagName')
  return name ? state.sliceDoc(name.from, name.to) : undefined
}

/** We count, because the parser gives a new `<template>` the end tag of the one around it. */
function lacksEndTag(state: EditorState, name: string): boolean {
  let open = 0
  syntaxTree(state).iterate({
    enter({ name: kind, node }) {
      if (/^(Open|(Mismatched)?Close)Tag$/.test(kind) && nameOf(state, node) === name)
        open += kind === 'OpenTag' ? 1 : -1
    },
  })
  return open > 0
}
