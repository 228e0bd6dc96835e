import type { API } from '@storybook/manager-api'
import { useEffect } from 'react'
import { requestSource } from './use-story-source'

/**
 * Storybook's Code panel clears itself when it renders for a new story, and a fast preview may have sent the code by
 * then. This component renders at the same moment, and asks the preview to send the code again.
 */
export function CodePanelRefill({ api }: { api: API }): null {
  const { id, refId } = api.getCurrentStoryData() ?? {}
  useEffect(() => void requestSource(api, refId), [api, id, refId])
  return null
}
