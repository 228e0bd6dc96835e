import type { Channel } from 'storybook/internal/channels'
import { STORY_FILE } from '../../contract/file-kinds'

/**
 * Storybook hides what a story threw, and leaves a blank canvas, in two cases: when any story file is saved and the open
 * story has not changed, and on 8.6 right after a mount that failed. This brings its error screen back.
 */
export function keepErrorScreen(events: Channel): void {
  let error: { message: string; stack?: string } | undefined
  let isCsf = false
  const show = () =>
    error && Reflect.get(globalThis, '__STORYBOOK_PREVIEW__')?.view?.showErrorDisplay?.(error)

  events.on('storyPrepared', ({ parameters }) => (isCsf = !STORY_FILE.test(parameters?.fileName)))
  events.on('docsPrepared', () => (error = undefined))
  events.on('storyRenderPhaseChanged', ({ newPhase }) => newPhase === 'loading' && (error = undefined))
  events.on('storyThrewException', (thrown) => (error = thrown))
  events.on('storyErrored', ({ title, description }) => (error = { message: title, stack: description }))
  events.on('storyFinished', () => {
    // On 8.6, a CSF story may be in use in spite of its error. It stays in sight, as it does without this addon.
    if (isCsf && document.body.classList.contains('sb-show-main')) error = undefined
    show()
  })
  // Storybook hides the screen just after this event.
  events.on('storyUnchanged', () => queueMicrotask(show))
}
