import type { Context } from '../render/render-context'
import { assertMembers } from './assert-members'
import { channel } from './preview-globals'
import { previewState } from './preview-state'

/** Has Storybook render a story from its start, as its toolbar's button does. */
export const remountStory = (storyId: string) => channel()?.emit('forceRemount', { storyId })

/**
 * Mounts a story anew, without its loaders and its play function. Only the context of the render that mounted the story
 * can do that. It has followed the args since, but on Storybook 8.6 not the globals.
 */
export async function remountWithoutPlay(mounting: Context, latest: Context): Promise<void> {
  if (mounting.abortSignal.aborted) return
  assertMembers('Storybook', 'StoryContext', mounting, ['renderToCanvas'])
  mounting.globals = latest.globals
  await mounting.renderToCanvas()
}

/** Calls back when a story has rendered, and its play function and its last hooks have run. It listens only once. */
export function onStoryTested(listener: (storyId: string) => void): void {
  const events = channel()
  if (!events || previewState.patched.has(listener)) return
  previewState.patched.add(listener)
  let playingId: string | undefined
  events.on('storyRenderPhaseChanged', ({ newPhase, storyId }: { newPhase: string; storyId: string }) => {
    if (newPhase === 'playing') playingId = storyId
    else if (storyId === playingId && ['played', 'errored', 'aborted'].includes(newPhase))
      playingId = undefined
  })
  // A change of args during the play function is a render of its own, which finishes first.
  events.on('storyFinished', ({ storyId }: { storyId: string }) => storyId === playingId || listener(storyId))
}
