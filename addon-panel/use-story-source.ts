import { useStorybookApi } from '@storybook/manager-api'
import { useEffect, useState } from 'react'
import { REQUEST_EVENT, SOURCE_EVENT, type SourceMessage, type StorySource } from '../contract/messages'

/** The source of the open story, once the preview has sent it. A late message for another story is ignored. */
export function useStorySource(storyId: string): StorySource | undefined {
  const api = useStorybookApi()
  const [latest, setLatest] = useState<SourceMessage>()

  useEffect(() => {
    const receive = (message: SourceMessage) => {
      if (message.storyId === storyId) setLatest(message)
    }
    api.on(SOURCE_EVENT, receive)
    api.emit(REQUEST_EVENT)
    return () => api.off(SOURCE_EVENT, receive)
  }, [api, storyId])

  return latest?.storyId === storyId ? latest?.source : undefined
}
