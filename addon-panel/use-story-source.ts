import { useStorybookApi } from '@storybook/manager-api'
import { useEffect, useState } from 'react'
import type { OpenStory } from '../contract/editing'
import { SOURCE_EVENT, type SourceMessage } from '../contract/messages'
import { useCodeRequest } from './use-code-request'

/** A preview answers at once if it can. It never does if it lacks the addon, or if the story's file did not load. */
const PATIENCE_MILLISECONDS = 5000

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
    const timer = setTimeout(() => setOverdue(true), PATIENCE_MILLISECONDS)
    return () => {
      api.off(SOURCE_EVENT, receive)
      clearTimeout(timer)
    }
  }, [api, storyId, refId])
  useCodeRequest('source', storyId, refId)

  return { message, isOverdue }
}
