import { syntaxTree } from '@codemirror/language'
import { EditorState } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import { isVoidTag } from '@vue/shared'
import { tagName } from './tag-name'

/** Adds the end tag when `>` is typed. HTML's own handler does not do that after a directive, as in `<a @click="go">`. */
export const closeTags = EditorView.inputHandler.of((view, _from, _to, text, insert) => {
  if (text !== '>' || view.composing) return false
  const typed = insert()
  const { state } = typed
  const { head } = state.selection.main
  const sign = syntaxTree(state).resolve(head, -1)
  const name = sign.name === 'EndTag' && sign.parent?.name === 'OpenTag' && tagName(state, sign.parent)
  if (!name || isVoidTag(name) || unclosedCount(state, name) <= 0) return false
  view.dispatch([
    typed,
    state.update({ changes: { from: head, insert: `</${name}>` }, userEvent: 'input.complete' }),
  ])
  return true
})

/** An end tag that is typed or completed right before the one that was added takes its place. */
export const stepOverEndTag = EditorState.transactionFilter.of((typed) => {
  if (!typed.isUserEvent('input.type') && !typed.isUserEvent('input.complete')) return typed
  const { head } = typed.newSelection.main
  const { newDoc } = typed
  const [endTag, name] = /<\/([\w.-]+)>$/.exec(newDoc.sliceString(newDoc.lineAt(head).from, head)) ?? []
  const following = endTag && /^\s*<\/[\w.-]+>/.exec(newDoc.sliceString(head))?.[0]
  if (!name || following?.trim() !== endTag || unclosedCount(typed.state, name) >= 0) return typed
  return [typed, { changes: { from: head, to: head + following!.length }, sequential: true }]
})

/** We count, because the parser gives a new `<template>` the end tag of the one around it. */
function unclosedCount(state: EditorState, name: string): number {
  let open = 0
  syntaxTree(state).iterate({
    enter({ name: kind, node }) {
      if (/^(Open|(Mismatched)?Close)Tag$/.test(kind) && tagName(state, node) === name)
        open += kind === 'OpenTag' ? 1 : -1
    },
  })
  return open
}
