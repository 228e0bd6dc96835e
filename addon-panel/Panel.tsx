import { Code, EmptyTabContent } from '@storybook/components'
import { useStorybookState } from '@storybook/manager-api'
import { styled } from '@storybook/theming'
import React from 'react'
import type { OpenStory } from '../contract/editing'
import type { PanelOptions } from '../contract/messages'
import { CodeView } from './CodeView'
import { CopyButton } from './CopyButton'
import { LoadFailure, UndoResetButton } from './editing/BeforeEdit'
import { previewOf } from './editing/edits'
import { EditView } from './editing/EditView'
import { useEditing } from './editing/use-editing'
import { OpenInEditorButton } from './OpenInEditorButton'
import { SfcView } from './SfcView'
import { Caption, Toolbar, ToolbarButton } from './Toolbar'
import { useRememberedView } from './use-remembered-view'
import { useStorySource } from './use-story-source'

const Frame = styled.div(({ theme }) => ({
  height: '100%',
  display: 'flex',
  flexDirection: 'column',
  overflow: 'auto',
  background: theme.background.content,
  color: theme.color.defaultText,
  fontSize: theme.typography.size.s2 - 1,
}))

export function Panel({ options }: { options: PanelOptions }) {
  const { storyId, refId, index, refs } = useStorybookState()
  const entries = refId ? refs[refId]?.index : index
  // Until the index has loaded, and while a URL with no story is being redirected, nothing is missing yet.
  if (storyId && entries && !entries[storyId]) {
    return (
      <Frame id="vue-sfc-source" aria-busy={false}>
        <EmptyTabContent title="There is no such story" description="It may have been renamed or removed." />
      </Frame>
    )
  }
  const story = { storyId, refId: refId ?? undefined }
  return <StorySource key={`${story.refId} ${storyId}`} story={story} options={options} />
}

function StorySource({ story, options }: { story: OpenStory; options: PanelOptions }) {
  const { message, isOverdue } = useStorySource(story)
  const source = message?.source
  const [view, setView] = useRememberedView(options.view)
  const { edit, editorModule, status, start, reset, undo } = useEditing(story, options.edit)
  if (edit) {
    return (
      <Frame id="vue-sfc-source" aria-busy={!editorModule && status !== 'failed'}>
        <EditView
          story={story}
          edit={edit}
          usage={source?.kind === 'sfc' ? source.usage : undefined}
          editorModule={editorModule}
          hasLoadFailed={status === 'failed'}
          onReset={reset}
        />
      </Frame>
    )
  }

  const actions = (
    <>
      {undo && <UndoResetButton onClick={undo} />}
      <OpenInEditorButton {...story} line={message?.line} />
      {options.edit && message?.isEditable && previewOf(story) && (
        <ToolbarButton
          title="Change this example, and see the result at once"
          onClick={start}
          aria-busy={status === 'loading'}
          autoFocus={status === 'reset'}
        >
          Edit
        </ToolbarButton>
      )}
    </>
  )
  return (
    <Frame id="vue-sfc-source" aria-busy={!source && !isOverdue}>
      {status === 'failed' && <LoadFailure />}
      {!source && isOverdue && (
        <EmptyTabContent
          title="No source has arrived for this story"
          description={
            story.refId
              ? 'It comes from another Storybook, which must have this addon too.'
              : 'Its file is still loading, or failed to load.'
          }
        />
      )}
      {source?.kind === 'sfc' && (
        <SfcView
          files={source.files}
          usage={source.usage}
          written={source.written}
          view={view}
          onView={setView}
          actions={actions}
        />
      )}
      {source?.kind === 'snippet' && (
        <>
          <Toolbar>
            <Caption>Snippet</Caption>
            <CopyButton text={source.code}>{actions}</CopyButton>
          </Toolbar>
          <CodeView label="Snippet" text={source.code} language={source.language} />
        </>
      )}
      {source?.kind === 'failed' && (
        <EmptyTabContent title="No source has arrived for this story" description={source.reason} />
      )}
      {source?.kind === 'none' && (
        <EmptyTabContent
          title="This story shows no source"
          description={
            <>
              Write it in a <Code>*.stories.vue</Code> file, or add <Code>{'<include-source/>'}</Code> to an
              SFC and pass that to <Code>story()</Code>.
            </>
          }
        />
      )}
    </Frame>
  )
}
