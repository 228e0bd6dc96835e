import { styled } from '@storybook/theming'
import React, { useEffect, useState } from 'react'
import type { EditStart, OpenStory } from '../../contract/editing'
import { previewOf, sendEdit } from '../editing/edits'
import { EditView } from '../editing/EditView'
import { LoadFailure, UndoResetButton } from '../editing/BeforeEdit'
import { useEditing } from '../editing/use-editing'
import { Note, Toolbar } from '../Toolbar'

const Frame = styled.div(({ theme }) => ({
  display: 'flex',
  flexDirection: 'column',
  maxHeight: '70vh',
  borderTop: `1px solid ${theme.appBorderColor}`,
  background: theme.background.content,
  color: theme.color.defaultText,
  font: `${theme.typography.size.s2 - 1}px ${theme.typography.fonts.base}`,
  textAlign: 'left',
  // Above the backdrop of a dialog that the edit opens.
  '&:focus-within, &:hover': { position: 'relative', zIndex: 2 ** 31 - 1 },
  '&:empty': { display: 'none' },
}))

interface PageEditorProps {
  story: OpenStory
  /** The example's Edit button, and how often it has been pressed. */
  button: HTMLElement
  presses: number
}

/** What stands under an example of a docs page, from the first press on Edit. */
export function PageEditorView({ story, button, presses }: PageEditorProps) {
  const { edit, editorModule, status, start, reset, undo } = useEditing(story, true)
  const [origin, setOrigin] = useState<EditStart>()

  // The edit may come from the panel, or from before the page rendered again.
  useEffect(() => void sendEdit(story), [])
  useEffect(() => {
    void previewOf(story)?.startOf(story.storyId).then(setOrigin)
    if (presses > 0) void start()
  }, [presses])

  const usage = origin?.usage
  const refusal = origin && !origin.text && (usage && 'reason' in usage ? usage.reason : origin.failure)
  return (
    <Frame role="group" aria-label="Editor" aria-busy={status === 'loading'}>
      {edit ? (
        <EditView
          story={story}
          edit={edit}
          usage={usage}
          editorModule={editorModule}
          hasLoadFailed={status === 'failed'}
          onReset={() => (reset(), button.focus())}
        />
      ) : (
        <>
          {status === 'loading' && <Note role="status">Loading the editor…</Note>}
          {status === 'failed' && <LoadFailure />}
          {refusal && <Note role="alert">This story has no Usage to edit. {refusal}</Note>}
          {undo && (
            <Toolbar>
              <UndoResetButton onClick={undo} />
            </Toolbar>
          )}
        </>
      )}
    </Frame>
  )
}
