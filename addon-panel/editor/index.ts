// The entry of the prebuilt file that has CodeMirror. Nothing in this folder may import React or Storybook.
import {
  acceptCompletion,
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
} from '@codemirror/autocomplete'
import { defaultKeymap, history, historyField, historyKeymap } from '@codemirror/commands'
import { html } from '@codemirror/lang-html'
import { vue } from '@codemirror/lang-vue'
import { bracketMatching, indentOnInput, indentUnit, syntaxHighlighting } from '@codemirror/language'
import { setDiagnostics, type Diagnostic } from '@codemirror/lint'
import { EditorState, type Extension, type Text } from '@codemirror/state'
import { EditorView, highlightActiveLine, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view'
import type { Problem } from '../../contract/editing'
import { closeTags, stepOverEndTag } from './close-tags'
import { completeComponents, completeNames } from './completion'
import { tokenClasses } from './token-classes'
import type { Editor, EditorSettings } from './types'

/** CodeMirror closes a bracket only `before` some signs. In markup one often types before a tag, or inside quotes. */
const BRACKETS = { brackets: [...'([{\'"`'], before: ')]}:;>,</"' }

const SAVED_FIELDS = { history: historyField }

export function openEditor(settings: EditorSettings): Editor {
  const { parent, text, saved } = settings
  const extensions = extensionsFor(settings)
  const last = saved?.()
  const state =
    last?.doc === text
      ? EditorState.fromJSON(last, { extensions }, SAVED_FIELDS)
      : EditorState.create({ doc: text, extensions })
  const view = new EditorView({
    parent,
    state,
    scrollTo: EditorView.scrollIntoView(state.selection.main, { y: 'center' }),
  })
  // Storybook listens for its shortcuts on the document.
  view.dom.addEventListener('keydown', (event) => event.stopPropagation())

  return {
    focus: () => view.focus(),
    mark(problems) {
      const diagnostics = problems.flatMap(({ severity, message, ...at }): Diagnostic[] =>
        at.line && severity !== 'note' ? [{ severity, message, ...rangeOf(view.state.doc, at) }] : [],
      )
      view.dispatch(setDiagnostics(view.state, diagnostics))
    },
    goTo(problem) {
      view.dispatch({ selection: { anchor: rangeOf(view.state.doc, problem).from }, scrollIntoView: true })
      view.focus()
    },
    save: () => view.state.toJSON(SAVED_FIELDS),
    close: () => view.destroy(),
  }
}

/** Tab takes an open completion. Otherwise it moves the focus, as everywhere else. */
function extensionsFor({ text, isDark, onChange, components }: EditorSettings): Extension[] {
  const complete = completeComponents(components)
  return [
    EditorState.languageData.of(() => [
      { autocomplete: complete, closeBrackets: BRACKETS },
      { autocomplete: completeNames },
    ]),
    [closeTags, stepOverEndTag],
    vue({ base: html({ selfClosingTags: true, autoCloseTags: false }) }),
    syntaxHighlighting(tokenClasses),
    indentUnit.of(/\n( {2,4}|\t)[<\w]/.exec(text)?.[1] ?? '  '),
    EditorState.tabSize.of(2),
    [
      history(),
      indentOnInput(),
      bracketMatching(),
      closeBrackets(),
      autocompletion({ icons: false, interactionDelay: 0 }),
    ],
    [lineNumbers(), highlightActiveLine(), highlightSpecialChars(), EditorView.lineWrapping],
    keymap.of([
      { key: 'Tab', run: acceptCompletion },
      ...closeBracketsKeymap,
      ...defaultKeymap,
      ...historyKeymap,
    ]),
    EditorView.darkTheme.of(isDark),
    EditorView.contentAttributes.of({ 'aria-label': 'Edited example' }),
    EditorView.updateListener.of(({ docChanged, state }) => docChanged && onChange(state.doc.toString())),
  ]
}

/** From a problem's column, or the first sign of its line, to the line's end. */
function rangeOf(doc: Text, { line = 1, column }: Pick<Problem, 'line' | 'column'>) {
  const { from, to, text } = doc.line(Math.min(line, doc.lines))
  const start = column ? Math.min(column, text.length) - 1 : text.search(/\S/)
  return { from: from + Math.max(start, 0), to }
}
