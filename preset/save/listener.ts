import type { Channel } from 'storybook/internal/channels'
import { VueSfcError } from '../../contract/error'
import { STORY_FILE } from '../../contract/file-kinds'
import { SAVE_REQUEST_EVENT, SAVE_RESPONSE_EVENT, type SaveRequest } from '../../contract/save-request'

/** As long as Storybook waits for CSF. The manager gives up after five seconds. */
const ANSWER_MILLISECONDS = 3000

const served = new WeakSet<Channel>()

/**
 * Answers Save from Controls for our story files. Storybook's own listener would parse them as CSF and be first to
 * answer, with a failure. So we take it off the channel, and hand it the requests for all other files.
 */
export function serveSaveRequests(channel: Channel): Channel {
  if (served.has(channel)) return channel
  served.add(channel)
  const others = channel.listeners(SAVE_REQUEST_EVENT) ?? []
  channel.removeAllListeners(SAVE_REQUEST_EVENT)
  channel.on(SAVE_REQUEST_EVENT, function (this: unknown, request: SaveRequest) {
    if (STORY_FILE.test(request?.payload?.importPath)) void answer(channel, request)
    else for (const listener of others) listener.call(this, request)
  })
  return channel
}

async function answer(channel: Channel, { id, payload: request }: SaveRequest): Promise<void> {
  const deadline = Date.now() + ANSWER_MILLISECONDS
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- Most runs never save.
    const { saveFile } = require('./save-file') as typeof import('./save-file')
    const { hasWritten, payload } = saveFile(process.cwd(), request)
    // The manager resets the args on our answer. Before the hot update, that would show the old values again.
    if (hasWritten) await storyRendered(channel, deadline)
    channel.emit(SAVE_RESPONSE_EVENT, { id, success: true, payload, error: null })
  } catch (error) {
    const isOurs = error instanceof VueSfcError
    const reason = isOurs ? `${error.problem} ${error.fix}` : (error as Error).message
    channel.emit(SAVE_RESPONSE_EVENT, { id, success: false, error: reason })
    console.warn(isOurs ? error.message : error)
  }
}

function storyRendered(channel: Channel, deadline: number): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(done, deadline - Date.now())
    channel.on('storyRendered', done)
    function done() {
      clearTimeout(timer)
      channel.off('storyRendered', done)
      resolve()
    }
  })
}
