// Keeps each edit's text in the tab's session storage, so that a reload does not lose it.
import type { EditedText, OpenStory } from './editing'
import { managerWindow } from './manager-window'

export interface StoredEdits {
  edit?: EditedText
  /** The edit that Reset took away. */
  discarded?: EditedText
}

/** Two Storybooks under one origin share a tab's storage, and may have the same story ids. */
export const editKey = ({ refId = '', storyId }: OpenStory) =>
  `vue-sfc/edit ${new URL('.', managerWindow().location.href).pathname} ${refId} ${storyId}`

function textOf(value: unknown): EditedText | undefined {
  const { text, original } = Object(value)
  return typeof text === 'string' && typeof original === 'string' ? { text, original } : undefined
}

export function readStored(story: OpenStory): StoredEdits {
  try {
    const { edit, discarded } = JSON.parse(sessionStorage.getItem(editKey(story)) ?? '{}')
    return { edit: textOf(edit), discarded: textOf(discarded) }
  } catch {
    return {}
  }
}

/** Returns `false` if the storage is full or forbidden. */
export function store(story: OpenStory, { edit, discarded }: StoredEdits): boolean {
  try {
    if (!edit && !discarded) sessionStorage.removeItem(editKey(story))
    else
      sessionStorage.setItem(
        editKey(story),
        JSON.stringify({ edit: textOf(edit), discarded: textOf(discarded) }),
      )
    return true
  } catch {
    return false
  }
}
