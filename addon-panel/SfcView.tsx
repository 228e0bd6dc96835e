import React, { useState, type ReactNode } from 'react'
import type { ShownFile, Snippet, Usage } from '../contract/messages'
import { CodeView } from './CodeView'
import { CopyButton } from './CopyButton'
import { ButtonGroup, Caption, Note, Toolbar, ToolbarButton } from './Toolbar'
import { UsageNote } from './UsageNote'
import type { View } from './use-remembered-view'

interface SfcViewProps {
  files: ShownFile[]
  usage?: Usage
  /** The story's own `docs.source.code`. */
  written?: Snippet
  view: View
  onView(view: View): void
  /** Further buttons for the toolbar. */
  actions: ReactNode
}

const extension = (name: string) => name.slice(name.lastIndexOf('.') + 1)

/** A story's Usage, its file, and the files that come with it. */
export function SfcView({ files, usage, written, view, onView, actions }: SfcViewProps) {
  const [chosenName, setChosenName] = useState<string>()
  const [hasChosenView, setHasChosenView] = useState(false)
  const [storyFile] = files
  if (!storyFile) return null

  const file = files.find(({ name }) => name === chosenName) ?? storyFile
  // A Usage that equals the file gets no view of its own.
  const distinctUsage = usage && 'code' in usage && usage.code !== storyFile.text ? usage : undefined
  const snippet = hasChosenView ? undefined : written
  const shownUsage = !snippet && file === storyFile && view === 'usage' ? distinctUsage : undefined
  const showsFile = !shownUsage && !snippet
  const shown = snippet
    ? { label: 'Snippet', text: snippet.code, language: snippet.language }
    : shownUsage
      ? { label: 'Usage', text: shownUsage.code, language: 'vue' }
      : { label: file.name, text: file.text, language: extension(file.name), marked: file.lines }

  function show(view: View) {
    if (view === 'usage') setChosenName(undefined)
    setHasChosenView(true)
    onView(view)
  }

  function showFile(name: string) {
    setChosenName(name)
    setHasChosenView(true)
    // Under Usage, the story's own file would otherwise stay hidden.
    if (name === storyFile!.name && distinctUsage) onView('file')
  }

  return (
    <>
      <Toolbar>
        {(distinctUsage ?? written) && (
          <ButtonGroup role="group" aria-label="View">
            {written && (
              <ToolbarButton
                title="The code that the story's author wrote for the docs"
                pressed={!!snippet}
                onClick={() => setHasChosenView(false)}
              >
                Snippet
              </ToolbarButton>
            )}
            {distinctUsage && (
              <ToolbarButton
                title="A component to paste into your app, with the current args"
                pressed={!!shownUsage}
                onClick={() => show('usage')}
              >
                Usage
              </ToolbarButton>
            )}
            <ToolbarButton
              title="The file in which the story is written"
              pressed={showsFile}
              onClick={() => show('file')}
            >
              File
            </ToolbarButton>
          </ButtonGroup>
        )}
        {files.length === 1 ? (
          showsFile && <Caption>{file.name}</Caption>
        ) : (
          <ButtonGroup role="group" aria-label="Files">
            {files.map((tab, index) => (
              <ToolbarButton
                key={index}
                title={`Show the file ${tab.name}`}
                pressed={showsFile && tab === file}
                onClick={() => showFile(tab.name)}
              >
                {tab.name}
              </ToolbarButton>
            ))}
          </ButtonGroup>
        )}
        <CopyButton text={shown.text}>{actions}</CopyButton>
      </Toolbar>
      <UsageNote usage={shownUsage} />
      {!snippet && file === storyFile && usage && 'reason' in usage && (
        <Note role="note">This story has no Usage view. {usage.reason}</Note>
      )}
      <CodeView key={showsFile ? file.name : undefined} {...shown} />
    </>
  )
}
