import { styled, useTheme } from '@storybook/theming'
import React, { useEffect, useLayoutEffect, useRef } from 'react'
import { CopyButton } from '../CopyButton'
import type { Editor } from '../editor/types'
import { Toolbar, ToolbarButton } from '../Toolbar'
import type { OpenStory } from '../use-story-source'
import { changeEdit, frameOf, previewOf, type Edit } from './edits'
import { EditorFrame } from './EditorFrame'
import { keepFocus } from './keep-focus'
import { ProblemList } from './ProblemList'
import { editorModule } from './use-editing'

const EditedToolbar = styled(Toolbar)(({ theme }) => ({
  flexWrap: 'nowrap',
  background: `color-mix(in srgb, ${theme.color.gold} 16%, transparent)`,
  '& > p': { margin: '0 5px' },
  '& > div': { flexShrink: 0 },
}))

interface EditViewProps {
  story: OpenStory
  edit: Edit
  onReset(): void
}

/** The panel while a story is edited. */
export function EditView({ story, edit, onReset }: EditViewProps) {
  const frame = useRef<HTMLDivElement>(null)
  const editor = useRef<Editor>()
  const isDark = useTheme().base === 'dark'

  useLayoutEffect(() => {
    const memory = edit.editor
    const opened = (editor.current = editorModule().openEditor({
      parent: frame.current!,
      text: edit.text,
      saved: memory.saved,
      isDark,
      onChange: (text) => changeEdit(story, text),
      components: () => previewOf(story)?.components() ?? {},
    }))
    // A reader who steps through the sidebar by keyboard keeps the focus there.
    if (memory.wantsFocus) opened.focus()
    memory.wantsFocus = false
    const stopKeeping = keepFocus(frame.current!, frameOf(story), opened.focus)
    return () => {
      stopKeeping()
      memory.saved = opened.close()
    }
    // From here on the editor has the text. The panel mounts this view anew for each story.
  }, [isDark])

  useEffect(() => editor.current?.mark(edit.problems), [edit.problems, isDark])

  return (
    <>
      <EditedToolbar>
        <p role="note">
          <strong>Edited.</strong> The canvas shows this code. Controls do not drive it until Reset.
        </p>
        <CopyButton text={edit.text}>
          <ToolbarButton onClick={onReset}>Reset</ToolbarButton>
        </CopyButton>
      </EditedToolbar>
      <EditorFrame ref={frame} />
      <ProblemList problems={edit.problems} onPick={(problem) => editor.current?.goTo(problem)} />
    </>
  )
}
