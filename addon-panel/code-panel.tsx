// Tells the preview while Storybook's Code panel is open, and adds the note on Usage.
// It is an entry of its own, since `panel: false` leaves that panel.
import { addons, types, useChannel, useStorybookState } from '@storybook/manager-api'
import { SNIPPET_EVENT } from '../contract/messages'
import { Note } from './Toolbar'
import { WhileVisible } from './WhileVisible'
import { useCodeRequest } from './use-code-request'
import React, { useState } from 'react'

interface PanelProps {
  active?: boolean
}

/** Asks for a story's code, and shows the note that comes with it. */
function CodeRequest({ storyId, refId }: { storyId: string; refId?: string }) {
  const [note, setNote] = useState<string>()
  const receive = (event: { id: string; note?: string; isOurs?: boolean }) =>
    event.isOurs && event.id === storyId && setNote(event.note)
  useChannel({ [SNIPPET_EVENT]: receive }, [storyId])
  useCodeRequest('code', storyId, refId)
  return note ? <Note role="note">{note}</Note> : null
}

/** The Code panel clears itself when it renders for a new story. It renders with the request, so the answer comes later. */
function AskingPanel({ CodePanel, active }: PanelProps & { CodePanel: React.FC<PanelProps> }) {
  const { storyId, refId } = useStorybookState()
  return (
    <>
      <WhileVisible>
        {active && <CodeRequest key={storyId} storyId={storyId} refId={refId ?? undefined} />}
      </WhileVisible>
      <CodePanel active={active} />
    </>
  )
}

function wrapCodePanel(): void {
  const panel = addons.getElements(types.PANEL)['storybook/docs/panel']
  if (!panel) return
  const CodePanel = panel.render
  panel.render = ({ active }: PanelProps) => <AskingPanel CodePanel={CodePanel} active={active} />
}

// All addons register in one go, and the docs addon may come after us.
addons.register('vue-sfc/code-panel', () => queueMicrotask(wrapCodePanel))
