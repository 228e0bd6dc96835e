import { styled } from '@storybook/theming'
import type { Usage } from '../../contract/messages'
import { CodeView } from '../CodeView'
import { CopyButton } from '../CopyButton'
import { Note, Toolbar, ToolbarButton } from '../Toolbar'
import { UsageNote } from '../UsageNote'
import type { OpenStory } from '../../contract/editing'
import { EditorPane } from './EditorPane'
import { runEdit, useEdits, type Edit } from './edits'
import type { EditorModule } from './use-editing'
import React from 'react'

const EditedToolbar = styled(Toolbar)<{ isBehind?: boolean }>(({ theme, isBehind }) => ({
  flexWrap: 'nowrap',
  background: `color-mix(in srgb, ${isBehind ? theme.color.negative : theme.color.gold} 16%, transparent)`,
  '& > div': { flexShrink: 0 },
}))

/** The sentences lie on top of each other, so that the editor does not jump in a narrow panel when one replaces another. */
const Banner = styled.p({
  display: 'grid',
  alignItems: 'center',
  margin: '0 5px',
  '&::after': { content: 'attr(data-longest)', visibility: 'hidden' },
  '& > span, &::after': { gridArea: '1 / 1' },
})

const BANNERS = {
  waiting: ['Restored.', 'Your edit has not run since the reload. Press Run, or type.'],
  behind: ['Error.', 'The canvas shows an older version, not this code.'],
  shown: ['Edited.', 'The canvas shows this code. Controls do not drive it until Reset.'],
}

interface EditViewProps {
  story: OpenStory
  edit: Edit
  usage?: Usage
  /** Missing while CodeMirror loads for a restored edit. */
  editorModule?: EditorModule
  hasLoadFailed: boolean
  onReset(): void
}

/** The editor of a story, in the panel or on a docs page. */
export function EditView({ story, edit, usage, editorModule, hasLoadFailed, onReset }: EditViewProps) {
  const { isUnstored } = useEdits(story)
  const [state, sentence] = BANNERS[edit.isWaiting ? 'waiting' : edit.isBehind ? 'behind' : 'shown']
  return (
    <>
      <EditedToolbar isBehind={edit.isBehind}>
        <Banner role="note" data-longest={BANNERS.shown.join(' ')}>
          <span>
            <strong>{state}</strong> {sentence}
          </span>
        </Banner>
        <CopyButton text={edit.text}>
          {edit.isWaiting && (
            <ToolbarButton title="Show this code on the canvas" onClick={() => runEdit(story)}>
              Run
            </ToolbarButton>
          )}
          <ToolbarButton title="Drop this edit, and show the story again" onClick={onReset}>
            Reset
          </ToolbarButton>
        </CopyButton>
      </EditedToolbar>
      <UsageNote usage={usage} />
      {editorModule && <EditorPane story={story} edit={edit} module={editorModule} />}
      {!editorModule && hasLoadFailed && (
        <>
          <Note role="alert">The editor could not be loaded. Check the connection, and reload the page.</Note>
          <CodeView label="Edited example" text={edit.text} language="vue" />
        </>
      )}
      {isUnstored && (
        <Note role="note">
          The browser&apos;s session storage is full or blocked, so a reload would lose this text. Copy it to
          keep it.
        </Note>
      )}
    </>
  )
}
