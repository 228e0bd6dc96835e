import { chromium, type Browser, type BrowserContext, type BrowserContextOptions } from 'playwright-core'
import { USAGE_BUG } from '../../contract/refusal'
import { Tab } from './tab'

export function launchBrowser(): Promise<Browser> {
  return chromium.launch({
    executablePath: process.env.CHROME_PATH,
    args: [
      '--disable-gpu',
      '--disable-quic',
      // No test may depend on the network.
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
    ],
  })
}

/**
 * Gives a test file one browser, and returns a function that opens a tab with empty storage.
 * Tabs close after their test, but for those opened with `keep`, which last as long as the file.
 */
export function useBrowser() {
  let browser: Promise<Browser> | undefined
  const toClose: BrowserContext[] = []
  afterEach(() => Promise.all(toClose.splice(0).map((context) => context.close())))
  const usageBugs: string[] = []
  afterEach(() => expect(usageBugs.splice(0)).toEqual([]))
  afterAll(async () => (await browser)?.close())

  return async function openTab(
    site: { url: string },
    { keep = false, ...options }: BrowserContextOptions & { keep?: boolean } = {},
  ): Promise<Tab> {
    const context = await (
      await (browser ??= launchBrowser())
    ).newContext({
      viewport: { width: 1280, height: 900 },
      permissions: ['clipboard-read', 'clipboard-write'],
      ...options,
    })
    context.setDefaultTimeout(Number(process.env.TEST_PATIENCE ?? 60_000))
    context.on('console', (message) => message.text().includes(USAGE_BUG) && usageBugs.push(message.text()))
    if (!keep) toClose.push(context)
    return new Tab(await context.newPage(), site.url)
  }
}
