import { setTimeout as sleep } from 'node:timers/promises'
import type { Page, Request } from 'playwright-core'

/** A request for data may never be answered, as in a story of a loading state. Code always is, however slowly. */
const PATIENCE_MILLISECONDS = 3000
const CODE = ['script', 'stylesheet']
const STREAMS = ['eventsource', 'websocket', 'media']

/** Returns a function that waits for a page's open requests, and tells whether it has made any since the last call. */
export function watchNetwork(page: Page, siteUrl: string): () => Promise<boolean> {
  const deadlines = new Map<Request, number>()
  let hasNews = false
  page.on('request', (request) => {
    const type = request.resourceType()
    if (request.isNavigationRequest() && request.frame().parentFrame() === page.mainFrame()) deadlines.clear()
    if (STREAMS.includes(type)) return
    const isOurCode = CODE.includes(type) && request.url().startsWith(new URL(siteUrl).origin)
    deadlines.set(request, isOurCode ? Infinity : Date.now() + PATIENCE_MILLISECONDS)
    hasNews = true
  })
  page.on('requestfinished', (request) => deadlines.delete(request))
  page.on('requestfailed', (request) => deadlines.delete(request))

  return async () => {
    while (!page.isClosed() && [...deadlines.values()].some((it) => it > Date.now())) await sleep(5)
    const hadNews = hasNews
    hasNews = false
    return hadNews
  }
}
