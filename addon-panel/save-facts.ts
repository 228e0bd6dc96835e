// A manager entry of its own, since saving also works with the panel turned off.
import { addons, type API } from '@storybook/manager-api'
import { VUE_STORY_FILE } from '../contract/file-kinds'
import {
  SAVE_REQUEST_EVENT,
  SAVING_GLOBAL,
  type ReadChanges,
  type SaveFacts,
  type SaveRequest,
} from '../contract/save-request'

// Storybook's request has the manager's copy of the args. Only the preview knows what they really hold, and held before.
// The facts travel inside that request, because the server must never write on the word of an event that the preview
// could send too.
addons.register('vue-sfc/save', (api) => {
  const channel = addons.getChannel()
  const emit = channel.emit.bind(channel)
  channel.emit = (event, ...details) => {
    const payload = event === SAVE_REQUEST_EVENT ? (details[0] as SaveRequest)?.payload : undefined
    if (payload && VUE_STORY_FILE.test(payload.importPath)) payload.vueSfc = factsOf(api, payload)
    emit(event, ...details)
  }

  // The manager stores new args in place, and renders only if they also change its URL. An arg that holds a component
  // or an instance does not go there, and Controls would not offer to save it.
  let updates = 0
  channel.on('storyArgsUpdated', () => {
    if (VUE_STORY_FILE.test(api.getCurrentStoryData()?.importPath ?? ''))
      void api.setAddonState('vue-sfc/save', ++updates)
  })
})

function factsOf(api: API, request: SaveRequest['payload']): SaveFacts | undefined {
  const story = api.getCurrentStoryData()
  if (story?.type !== 'story' || story.id !== request.csfId) return
  const { id, parent, refId } = story
  const frame = document.querySelector<HTMLIFrameElement>('#storybook-preview-iframe')
  const readChanges: ReadChanges | undefined = Object(frame?.contentDocument?.defaultView)[SAVING_GLOBAL]
  const group = api.resolveStory(parent, refId)
  return {
    changes: readChanges?.(id),
    siblings: (group && 'children' in group && group.children) || [],
    isComposed: !!refId,
  }
}
