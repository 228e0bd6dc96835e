import type { API } from '@storybook/manager-api'
import { useEffect } from 'react'
import { REQUEST_EVENT } from '../contract/messages'

/**
 * Storybook's Code panel empties itself when it is next rendered with a new story, which can be after a quick preview
 * has sent the code. This is rendered along with it and reads the story as it does, to ask again at that moment.
 */
export function CodePanelRefill({ api }: { api: API }): null {
  const storyId = api.getCurrentStoryData()?.id
  useEffect(() => void api.emit(REQUEST_EVENT), [api, storyId])
  return null
}
