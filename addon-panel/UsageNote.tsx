import React from 'react'
import type { Usage } from '../contract/messages'
import { Note } from './Toolbar'

/** Says what the story has and its Usage does not, and what an app must supply. */
export function UsageNote({ usage }: { usage?: Usage }) {
  const note = usage && 'code' in usage && usage.note
  return note ? <Note role="note">{note}</Note> : null
}
