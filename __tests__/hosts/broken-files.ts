import { brokenFiles, brokenFilesSuite } from '../support/broken-files-suite'
import { expectText } from '../support/expect-text'
import { startDevServer, STARTUP_TIMEOUT, type DevServer } from '../support/storybook'
import type { Tab } from '../support/tab'
import type { BuiltHost } from './use-host'

/** Starts a dev server on a host that has broken story files, and removes those files afterwards. */
export function brokenStartSuite({ host, openTab }: BuiltHost): void {
  describe('a dev server that starts with broken files', () => {
    const files = brokenFiles('@storybook/addon-docs/blocks')
    let server: DevServer
    let tab: Tab
    beforeAll(async () => {
      server = await startDevServer(host.write(files), { node: host.node })
      tab = await (await openTab(server, { keep: true })).openStory('sturdy--one')
      await expectText(tab.canvas, 'sturdy')
    }, STARTUP_TIMEOUT)
    afterAll(async () => {
      await server?.stop()
      for (const file of Object.keys(files)) host.remove(file)
    })
    brokenFilesSuite(() => ({ project: host, server, tab }))
  })
}
