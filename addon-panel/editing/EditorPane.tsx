import { useTheme } from '@storybook/theming'
import React, { useEffect, useLayoutEffect, useRef } from 'react'
import type { Editor } from '../editor/types'
import type { OpenStory } from '../../contract/editing'
import { changeEdit, previewOf, storyElementOf, type Edit } from './edits'
import { EditorFrame } from './EditorFrame'
import { keepFocus } from './keep-focus'
import { ProblemList } from './ProblemList'
import type { EditorModule } from './use-editing'

/** CodeMirror with an edit's text, and the edit's problems below it. */
export function EditorPane({ story, edit, module }: { story: OpenStory; edit: Edit; module: EditorModule }) {
  const frame = useRef<HTMLDivElement>(null)
  const editor = useRef<Editor>()
  const isDark = useTheme().base === 'dark'

  useLayoutEffect(() => {
    const memory = edit.editor
    const opened = (editor.current = module.openEditor({
      parent: frame.current!,
      text: edit.text,
      saved: memory.saved,
      isDark,
      onChange: (text) => changeEdit(story, text),
      components: async () => (await previewOf(story)?.components(story.storyId)) ?? {},
    }))
    memory.saved = opened.save
    const stopKeeping = keepFocus(frame.current!, storyElementOf(story), opened.focus)
    return () => {
      stopKeeping()
      opened.close()
    }
    // From here on the editor has the text. This view is mounted anew for each story.
  }, [isDark])

  // A reader who steps through the sidebar by keyboard keeps the focus there.
  useLayoutEffect(() => {
    if (edit.editor.wantsFocus) editor.current!.focus()
    edit.editor.wantsFocus = false
  })

  useEffect(() => editor.current?.mark(edit.problems), [edit.problems, isDark])

  // Run goes away when it is pressed, and would take the keyboard's focus with it.
  const wasWaiting = useRef(edit.isWaiting)
  useEffect(() => void (wasWaiting.current && !edit.isWaiting && editor.current?.focus()), [edit.isWaiting])

  return (
    <>
      <EditorFrame ref={frame} />
      <ProblemList problems={edit.problems} onPick={(problem) => editor.current?.goTo(problem)} />
    </>
  )
}
