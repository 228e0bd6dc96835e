import React, { useState } from 'react'
import type { ShownFile, Usage } from '../contract/messages'
import { CodeView } from './CodeView'
import { CopyButton } from './CopyButton'
import { ButtonGroup, Caption, Note, Toolbar, ToolbarButton } from './Toolbar'
import type { View } from './use-remembered-view'

interface SfcViewProps {
  files: ShownFile[]
  usage?: Usage
  view: View
  onView(view: View): void
}

const list = new Intl.ListFormat('en')
const extension = (name: string) => name.slice(name.lastIndexOf('.') + 1)

/** A story's Usage, its file, and the files that come with it. */
export function SfcView({ files, usage, view, onView }: SfcViewProps) {
  const [chosenName, setChosenName] = useState<string>()
  const [storyFile] = files
  if (!storyFile) return null

  const file = files.find(({ name }) => name === chosenName) ?? storyFile
  // A Usage that equals the file gets no view of its own.
  const distinctUsage = usage && 'code' in usage && usage.code !== storyFile.text ? usage : undefined
  const shownUsage = file === storyFile && view === 'usage' ? distinctUsage : undefined

  function showUsage() {
    setChosenName(undefined)
    onView('usage')
  }

  return (
    <>
      <Toolbar>
        {distinctUsage && (
          <ButtonGroup role="group" aria-label="View">
            <ToolbarButton pressed={!!shownUsage} onClick={showUsage}>
              Usage
            </ToolbarButton>
            <ToolbarButton pressed={!shownUsage} onClick={() => onView('file')}>
              File
            </ToolbarButton>
          </ButtonGroup>
        )}
        {files.length === 1 ? (
          <Caption>{file.name}</Caption>
        ) : (
          <ButtonGroup role="group" aria-label="Files">
            {files.map((tab, index) => (
              <ToolbarButton key={index} pressed={tab === file} onClick={() => setChosenName(tab.name)}>
                {tab.name}
              </ToolbarButton>
            ))}
          </ButtonGroup>
        )}
        <CopyButton text={shownUsage?.code ?? file.text} />
      </Toolbar>
      {shownUsage && shownUsage.omits.length > 0 && (
        <Note role="note">Usage leaves out {list.format(shownUsage.omits)}.</Note>
      )}
      {file === storyFile && usage && 'reason' in usage && (
        <Note role="note">This story has no Usage view. {usage.reason}</Note>
      )}
      {shownUsage ? (
        <CodeView label="Usage" text={shownUsage.code} language="vue" />
      ) : (
        <CodeView
          key={file.name}
          label={file.name}
          text={file.text}
          language={extension(file.name)}
          marked={file.lines}
        />
      )}
    </>
  )
}
