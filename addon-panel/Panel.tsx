import { Code, EmptyTabContent } from '@storybook/components'
import { useStorybookState } from '@storybook/manager-api'
import { styled } from '@storybook/theming'
import React from 'react'
import { CodeView } from './CodeView'
import { CopyButton } from './CopyButton'
import { SfcView } from './SfcView'
import { Caption, Toolbar } from './Toolbar'
import { useRememberedView, type View } from './use-remembered-view'
import { useStorySource } from './use-story-source'

const Frame = styled.div(({ theme }) => ({
  height: '100%',
  display: 'flex',
  flexDirection: 'column',
  background: theme.background.content,
  color: theme.color.defaultText,
  fontSize: theme.typography.size.s2 - 1,
}))

export function Panel({ defaultView }: { defaultView: View }) {
  const { storyId } = useStorybookState()
  const source = useStorySource(storyId)
  const [view, setView] = useRememberedView(defaultView)

  return (
    <Frame id="vue-sfc-source" aria-busy={!source}>
      {source?.kind === 'sfc' && (
        <SfcView
          key={storyId}
          files={source.files}
          usage={source.usage}
          written={source.written}
          view={view}
          onView={setView}
        />
      )}
      {source?.kind === 'snippet' && (
        <>
          <Toolbar>
            <Caption>Snippet</Caption>
            <CopyButton text={source.code} />
          </Toolbar>
          <CodeView key={storyId} label="Snippet" text={source.code} language={source.language} />
        </>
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
