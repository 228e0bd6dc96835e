// The reader's edits. They live in the manager's window, because a save can make the preview reload, and because the
// panel and a docs page share them.
import { useSyncExternalStore } from 'react'
import {
  EDITING_GLOBAL,
  TYPING_PAUSE_MILLISECONDS,
  type EditablePreview,
  type EditedText,
  type Problem,
  type OpenStory,
} from '../../contract/editing'
import { managerWindow } from '../../contract/manager-window'
import { editKey, readStored, store } from '../../contract/stored-edits'
import type { SavedEditor } from '../editor/types'

export interface Edit extends EditedText {
  problems: Problem[]
  /** Whether the canvas shows an older version, because this text has an error. */
  isBehind?: boolean
  /** Set for a text from before a reload, until the reader acts. It does not run, as it may be what froze the tab. */
  isWaiting?: boolean
  /** What one editor of this edit leaves for the next. */
  editor: { saved?(): SavedEditor; wantsFocus?: boolean }
}

interface StoryEdits {
  edit?: Edit
  /** The last edit that Reset took away. */
  discarded?: Edit
  /** Whether the browser has refused to store the reader's text. */
  isUnstored?: boolean
}

const SHARED = Symbol.for('vue-sfc/edits')
const { stories, listeners }: { stories: Map<string, StoryEdits>; listeners: Set<() => void> } = (Object(
  managerWindow(),
)[SHARED] ??= { stories: new Map(), listeners: new Set() })

const ifChanged = (edit?: Edit) => (edit?.text === edit?.original ? undefined : edit)
const restore = (text?: EditedText): Edit | undefined =>
  text && { ...text, problems: [], isWaiting: true, editor: {} }

function editsOf(story: OpenStory): StoryEdits {
  const key = editKey(story)
  if (!stories.has(key)) {
    const { edit, discarded } = readStored(story)
    stories.set(key, { edit: restore(edit), discarded: restore(discarded) })
  }
  return stories.get(key)!
}

function change(story: OpenStory, fields: StoryEdits): void {
  const before = editsOf(story)
  const after = { ...before, ...fields }
  if (after.edit?.text !== before.edit?.text) {
    const edit = ifChanged(after.edit)
    after.isUnstored = !store(story, { edit, discarded: after.discarded }) && !!edit
  }
  stories.set(editKey(story), after)
  for (const listener of listeners) listener()
}

function update(story: OpenStory, fields: Partial<Edit>): void {
  const { edit } = editsOf(story)
  if (edit) change(story, { edit: { ...edit, ...fields } })
}

function subscribe(listener: () => void) {
  listeners.add(listener)
  return () => void listeners.delete(listener)
}

export const useEdits = (story: OpenStory) => useSyncExternalStore(subscribe, () => editsOf(story))

/** The element or the iframe that shows a story. */
export const storyElementOf = ({ refId, element }: OpenStory) =>
  element ?? document.getElementById(refId ? `storybook-ref-${refId}` : 'storybook-preview-iframe')

/** The preview that shows a story, unless its frame has another origin and so no document for us. */
export const previewOf = (story: OpenStory): EditablePreview | undefined =>
  story.preview?.() ?? Object(Object(storyElementOf(story)).contentDocument?.defaultView)[EDITING_GLOBAL]

/**
 * Starts from the preview's own text: that in a message could come from any page that can post to this one.
 * Where the story has an edit, its editor only takes the focus.
 */
export async function startEdit(story: OpenStory): Promise<void> {
  const { text } = (await previewOf(story)?.startOf(story.storyId)) ?? {}
  const { edit } = editsOf(story)
  if (edit) return update(story, { editor: Object.assign(edit.editor, { wantsFocus: true }) })
  if (text === undefined) return
  change(story, { edit: { text, original: text, problems: [], editor: { wantsFocus: true } } })
  void sendEdit(story)
}

const timers = new Map<string, ReturnType<typeof setTimeout>>()

export function changeEdit(story: OpenStory, text: string): void {
  update(story, { text, isWaiting: false })
  clearTimeout(timers.get(editKey(story)))
  timers.set(editKey(story), setTimeout(sendEdit, TYPING_PAUSE_MILLISECONDS, story))
}

export function runEdit(story: OpenStory): void {
  update(story, { isWaiting: false })
  void sendEdit(story)
}

export function resetEdit(story: OpenStory): void {
  const { edit, discarded } = editsOf(story)
  change(story, { edit: undefined, discarded: ifChanged(edit) ?? discarded })
  previewOf(story)?.reset(story.storyId)
}

export function undoReset(story: OpenStory): void {
  const { discarded } = editsOf(story)
  if (!discarded) return
  change(story, {
    edit: { ...discarded, editor: { ...discarded.editor, wantsFocus: true } },
    discarded: undefined,
  })
  void sendEdit(story)
}

function runningEdit(story: OpenStory): Edit | undefined {
  const { edit } = editsOf(story)
  return edit?.isWaiting ? undefined : edit
}

/** Hands a story's edit to the preview, if it has one. A preview that has the edit already changes nothing. */
export async function sendEdit(story: OpenStory): Promise<void> {
  const sent = runningEdit(story)
  const preview = sent && previewOf(story)
  try {
    await preview?.load(sent?.text)
  } catch (error) {
    const message = `${(error as Error).message}, so the canvas does not follow. Typing tries again.`
    return update(story, { problems: [{ severity: 'error', message }], isBehind: true })
  }
  const edit = runningEdit(story)
  // A newer text may need other modules, and has a call of its own.
  if (edit && edit.text === sent?.text)
    preview?.show(story.storyId, { text: edit.text, original: edit.original }, (problems, isBehind) =>
      update(story, { problems, isBehind }),
    )
}
