import { useStorybookApi } from '@storybook/manager-api'
import { useEffect } from 'react'
import { RENDER_EVENT, REQUEST_EVENT, type PanelView, type ViewRequest } from '../contract/messages'

/** Has the preview send a story's code, now and at each change, for as long as the caller is mounted. */
export function useCodeRequest(view: PanelView, storyId: string, refId?: string): void {
  const api = useStorybookApi()
  useEffect(() => {
    // Without a target, only the local preview is asked.
    const send = (request: ViewRequest) => api.emit(REQUEST_EVENT, { ...request, options: { target: refId } })
    const repeat = () => send({ view, storyId, isRepeat: true })
    send({ view, storyId })
    api.on(RENDER_EVENT, repeat)
    return () => {
      api.off(RENDER_EVENT, repeat)
      send({ view })
    }
  }, [api, view, storyId, refId])
}
