// The reader's edits. They live here, in the manager's memory, because a save can make the preview reload.
import { useSyncExternalStore } from 'react'
import {
  EDITING_GLOBAL,
  TYPING_PAUSE_MILLISECONDS,
  type EditablePreview,
  type Problem,
} from '../../contract/editing'
import type { OpenStory } from '../use-story-source'

export interface Edit {
  text: string
  original: string
  problems: Problem[]
  /** What the editor leaves behind when it closes. */
  editor: { saved?: unknown; wantsFocus?: boolean }
}

const edits = new Map<string, Edit>()
const listeners = new Set<() => void>()
const keyOf = ({ refId = '', storyId }: OpenStory) => `${refId} ${storyId}`

function change(story: OpenStory, edit: Edit | undefined): void {
  if (edit) edits.set(keyOf(story), edit)
  else edits.delete(keyOf(story))
  for (const listener of listeners) listener()
}

function update(story: OpenStory, fields: Partial<Edit>): void {
  const edit = edits.get(keyOf(story))
  if (edit) change(story, { ...edit, ...fields })
}

function subscribe(listener: () => void) {
  listeners.add(listener)
  return () => void listeners.delete(listener)
}

export const useEdit = (story: OpenStory) => useSyncExternalStore(subscribe, () => edits.get(keyOf(story)))

export const frameOf = ({ refId }: OpenStory) =>
  document.getElementById(
    refId ? `storybook-ref-${refId}` : 'storybook-preview-iframe',
  ) as HTMLIFrameElement | null

/** The preview that shows a story, unless its frame has another origin and so no document for us. */
export const previewOf = (story: OpenStory): EditablePreview | undefined =>
  Object(frameOf(story)?.contentDocument?.defaultView)[EDITING_GLOBAL]

/** Starts from the preview's own text: that in a message could come from any page that can post to this one. */
export function startEdit(story: OpenStory): void {
  const text = previewOf(story)?.textOf(story.storyId)
  if (text === undefined) return
  change(story, { text, original: text, problems: [], editor: { wantsFocus: true } })
  void sendEdit(story)
}

const timers = new Map<string, ReturnType<typeof setTimeout>>()

export function changeEdit(story: OpenStory, text: string): void {
  update(story, { text })
  clearTimeout(timers.get(keyOf(story)))
  timers.set(keyOf(story), setTimeout(sendEdit, TYPING_PAUSE_MILLISECONDS, story))
}

export function resetEdit(story: OpenStory): void {
  change(story, undefined)
  previewOf(story)?.reset(story.storyId)
}

/** Hands a story's edit to the preview, if it has one. A preview that has the edit already changes nothing. */
export async function sendEdit(story: OpenStory): Promise<void> {
  const preview = edits.has(keyOf(story)) ? previewOf(story) : undefined
  try {
    await preview?.load()
  } catch {
    const message = 'The compiler could not be loaded, so the canvas does not follow. Typing tries again.'
    return update(story, { problems: [{ severity: 'error', message }] })
  }
  const edit = edits.get(keyOf(story))
  if (edit)
    preview?.show(story.storyId, { text: edit.text, original: edit.original }, (problems) =>
      update(story, { problems }),
    )
}
