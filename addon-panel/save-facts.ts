// A manager entry of its own, since saving also works with the panel turned off.
import { addons, type API } from '@storybook/manager-api'
import { VUE_STORY_FILE } from '../contract/file-kinds'
import { FUNCTION_MARK, SAVE_REQUEST_EVENT, type SaveFacts, type SaveRequest } from '../contract/save-request'

// Storybook's request does not say what the args were before, and only the manager knows. The facts travel inside
// that request, because the server must never write on the word of an event that the preview could send too.
addons.register('vue-sfc/save', (api) => {
  const channel = addons.getChannel()
  const emit = channel.emit.bind(channel)
  channel.emit = (event, ...details) => {
    const payload = event === SAVE_REQUEST_EVENT ? (details[0] as SaveRequest)?.payload : undefined
    if (payload && VUE_STORY_FILE.test(payload.importPath)) payload.vueSfc = factsOf(api, payload)
    emit(event, ...details)
  }
})

function factsOf(api: API, request: SaveRequest['payload']): SaveFacts | undefined {
  const story = api.getCurrentStoryData()
  if (story?.type !== 'story' || story.id !== request.csfId) return
  const { args = {}, initialArgs = {}, parameters, parent, refId } = story
  const cleared = Object.keys(initialArgs).filter(
    (it) => initialArgs[it] !== undefined && args[it] === undefined,
  )
  const names = [...Object.keys(JSON.parse(request.args ?? '{}')), ...cleared]

  const dates: string[] = []
  function replacer(this: Record<string, unknown>, key: string, value: unknown) {
    if (this[key] instanceof Date && typeof value === 'string') dates.push(value)
    return typeof value === 'function' ? FUNCTION_MARK : value
  }
  const toJson = (values: Record<string, unknown>) =>
    JSON.stringify(
      Object.fromEntries(Object.entries(values).filter(([name]) => names.includes(name))),
      replacer,
    )
  // The request has these already. Only their dates are wanted.
  toJson(args)

  const group = api.resolveStory(parent, refId)
  return {
    ...parameters?.vueSfc?.save,
    initialArgs: toJson(initialArgs),
    cleared,
    dates,
    siblings: (group && 'children' in group && group.children) || [],
    isComposed: !!refId,
  }
}
