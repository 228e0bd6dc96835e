// What the panel and a docs page both show while no edit is open.
import React from 'react'
import { Note, ToolbarButton } from '../Toolbar'

export const LoadFailure = () => (
  <Note role="alert">The editor could not be loaded. Check the connection, and press Edit again.</Note>
)

export const UndoResetButton = ({ onClick }: { onClick(): void }) => (
  <ToolbarButton title="Bring back the edit that Reset took away" onClick={onClick}>
    Undo reset
  </ToolbarButton>
)
