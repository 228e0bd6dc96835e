import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Browser, CDPSession, Frame, Page } from 'playwright-core'
import { NETWORK_GLOBAL, PAGE_GLOBAL, type CheckPage } from '../../contract/check'
import { PACKAGE } from '../../contract/public-names'
import { CommandError } from '../arguments'
import { watchNetwork } from './network'

/** A tab keeps a little of each page that it has shown, so it is replaced after so many. */
const LOADS_PER_TAB = 60
/** A dev server may still be compiling. */
const START_MILLISECONDS = 120_000
/** A mount may take this many times as long as the preview took to start, on top of `--timeout`. That makes up for load. */
const STARTS_PER_MOUNT = 5

/**
 * A frame loads at a smaller cost than a tab does, and one that is transparent is laid out but never painted.
 * The sandbox keeps a link from taking the tab away, or opening another.
 */
const HOST_PAGE = `<link rel="icon" href="data:,">
<iframe sandbox="allow-scripts allow-same-origin allow-forms allow-modals"
  style="position: fixed; inset: 0; width: 100%; height: 100%; border: 0; opacity: 0"></iframe>`

/** The code under check has hung, crashed or left the page. The message goes on from "It". */
export class PageLost extends Error {}

type Answer<Name extends keyof CheckPage> = Awaited<ReturnType<CheckPage[Name]>>

/** A tab with storage and a process of its own, which loads the preview anew for each call. */
export class Tab {
  private open?: { page: Page; frame: Frame; session: CDPSession; loads: number }

  constructor(
    private readonly browser: Browser,
    private readonly siteUrl: string,
    private readonly timeoutSeconds: number,
  ) {}

  async call<Name extends Exclude<keyof CheckPage, 'start'>>(
    name: Name,
    ...parameters: Parameters<CheckPage[Name]>
  ): Promise<Answer<Name>> {
    for (let isRetry = false; ; isRetry = true) {
      const { frame, milliseconds } = await this.load().catch(() => this.close().then(() => this.load()))
      try {
        const patience = this.timeoutSeconds * 1000 + STARTS_PER_MOUNT * milliseconds
        return await within(patience, callPage(frame, name, parameters))
      } catch (error) {
        await this.close()
        if (error instanceof PageLost) throw error
        // Vite's dev server reloads the page when it meets a new dependency.
        if (isRetry) throw lossOf(error as Error)
      }
    }
  }

  async close(): Promise<void> {
    const context = this.open?.page.context()
    this.open = undefined
    await context?.close().catch(() => {})
  }

  private async load(): Promise<{ frame: Frame; milliseconds: number }> {
    if (!this.browser.isConnected())
      throw new CommandError('The browser has quit. Give it more memory, and run check again.')
    if (this.open?.loads === LOADS_PER_TAB) await this.close()
    const started = performance.now()
    const { page, frame, session } = (this.open ??= await this.openPage())
    this.open.loads++
    let thrown: Error | undefined
    const noteError = (error: Error) => (thrown ??= error)
    page.on('pageerror', noteError)
    const start = async () => {
      const { origin } = new URL(this.siteUrl)
      const storageTypes = 'cookies,indexeddb,cache_storage'
      await session.send('Storage.clearDataForOrigin', { origin, storageTypes })
      const response = await frame.goto(`${this.siteUrl}iframe.html`, {
        waitUntil: 'domcontentloaded',
        timeout: 0,
      })
      if (!response?.ok()) throw new Error(`iframe.html gives status ${response?.status()}.`)
      return callPage(frame, 'start', [])
    }
    const { hasAddon } = await within(START_MILLISECONDS, start())
      .catch((error: Error) => {
        const why = (thrown ?? error).message.split('\n')[0]
        throw new CommandError(
          `The preview does not start: ${why}\nOpen a story in a browser, and mend what its console shows.`,
        )
      })
      .finally(() => page.off('pageerror', noteError))
    if (!hasAddon)
      throw new CommandError(
        `This Storybook was built without ${PACKAGE}, or with a version that has no check.\n` +
          'Add it to "addons" in .storybook/main, and build again.',
      )
    return { frame, milliseconds: performance.now() - started }
  }

  private async openPage() {
    // The same on each machine, so that a baseline is too.
    const context = await this.browser.newContext({
      viewport: { width: 1280, height: 800 },
      locale: 'en-US',
      timezoneId: 'UTC',
      acceptDownloads: false,
    })
    await context.addInitScript(readFileSync(join(__dirname, 'page.js'), 'utf8'))
    const page = await context.newPage()
    await page.exposeFunction(NETWORK_GLOBAL, watchNetwork(page, this.siteUrl))
    // A route turns the browser's cache off, so it goes as soon as it has served.
    await page.route('**', (route) => route.fulfill({ contentType: 'text/html', body: HOST_PAGE }))
    await page.goto(this.siteUrl, { timeout: 0 })
    await page.unrouteAll()
    return { page, frame: page.frames()[1]!, session: await context.newCDPSession(page), loads: 0 }
  }
}

/** The result travels as one text, since Playwright is slow to hand over many small objects. */
async function callPage<Name extends keyof CheckPage>(
  frame: Frame,
  name: Name,
  parameters: unknown[],
): Promise<Answer<Name>> {
  const call = `${PAGE_GLOBAL}.${name}(...${JSON.stringify(parameters)}).then(JSON.stringify)`
  return JSON.parse(await frame.evaluate<string>(call))
}

function within<Result>(milliseconds: number, work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new PageLost('did not come to rest in time.')), milliseconds)
    work.then(resolve, reject).finally(() => clearTimeout(timer))
  })
}

function lossOf({ message }: Error): PageLost {
  if (/crashed|closed/i.test(message)) return new PageLost('crashed the page.')
  if (/context was destroyed/.test(message)) return new PageLost('left the page.')
  return new PageLost(`could not be read: ${message.split('\n')[0]!.replace('frame.evaluate: ', '')}`)
}
