import { useBrowser } from '../support/browser'
import { serveFolder, type Site } from '../support/static-server'
import { buildStorybook, STARTUP_TIMEOUT } from '../support/storybook'
import { Host, type HostSetup } from './install'

export type BuiltHost = ReturnType<typeof useHost>

/** Installs a host, builds its Storybook and serves it, for as long as the test file runs. */
export function useHost(setup: HostSetup) {
  const host = new Host(setup)
  const openTab = useBrowser()
  const built = {
    host,
    openTab,
    site: undefined as unknown as Site,
    /** What the build printed. */
    output: '',
    open: () => openTab(built.site),
  }

  beforeAll(async () => {
    await host.install()
    const { folder, output } = await buildStorybook(host, { node: host.node })
    built.output = output
    built.site = await serveFolder(folder)
  }, 2 * STARTUP_TIMEOUT)

  afterAll(async () => {
    await built.site?.stop()
    host.discard()
  })
  return built
}
