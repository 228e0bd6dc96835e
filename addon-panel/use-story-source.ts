import { useStorybookApi, type API } from '@storybook/manager-api'
import { useEffect, useState } from 'react'
import { REQUEST_EVENT, SOURCE_EVENT, type SourceMessage } from '../contract/messages'

/** A preview answers at once if it can. It never does if it lacks the addon, or if the story's file did not load. */
const PATIENCE_MILLISECONDS = 5000

/** The story that is open. In a composed Storybook, a story of a ref can have the same id as a local one. */
export interface OpenStory {
  storyId: string
  refId?: string
}

/** Asks the preview that shows a story to send its source again. Without a target, only the local preview is asked. */
export const requestSource = (api: API, refId?: string) =>
  api.emit(REQUEST_EVENT, { options: { target: refId } })

/** The preview's last message about a story. Mount the caller anew for each story. */
export function useStorySource({ storyId, refId }: OpenStory): {
  message?: SourceMessage
  isOverdue: boolean
} {
  const api = useStorybookApi()
  const [message, setMessage] = useState<SourceMessage>()
  const [isOverdue, setOverdue] = useState(false)

  useEffect(() => {
    // Storybook's channel passes the event as `this`, and it names the ref whose preview sent it.
    function receive(this: { refId?: string | null }, received: SourceMessage) {
      if (received.storyId === storyId && (this.refId ?? undefined) === refId) setMessage(received)
    }
    api.on(SOURCE_EVENT, receive)
    requestSource(api, refId)
    const timer = setTimeout(() => setOverdue(true), PATIENCE_MILLISECONDS)
    return () => {
      api.off(SOURCE_EVENT, receive)
      clearTimeout(timer)
    }
  }, [api, storyId, refId])

  return { message, isOverdue }
}
