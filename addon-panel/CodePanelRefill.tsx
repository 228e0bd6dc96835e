import type { API } from '@storybook/manager-api'
import { useEffect } from 'react'
import { REQUEST_EVENT } from '../contract/messages'

/**
 * Storybook's Code panel clears itself when it renders for a new story, and a fast preview may have sent the code by
 * then. This component renders at the same moment, and asks the preview to send the code again.
 */
export function CodePanelRefill({ api }: { api: API }): null {
  const storyId = api.getCurrentStoryData()?.id
  useEffect(() => void api.emit(REQUEST_EVENT), [api, storyId])
  return null
}
