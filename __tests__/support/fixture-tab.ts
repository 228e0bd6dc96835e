import type { useBrowser } from './browser'
import { serveFolder, type Site } from './static-server'
import { fixtureBuild, fixtureDevServer, STARTUP_TIMEOUT } from './storybook'
import type { Tab } from './tab'

export const MODES = ['dev server', 'static build'] as const

/**
 * Serves a fixture for the tests of a `describe`, and opens the manager once, since that is slow.
 * The fields are set when the tests run.
 */
export function useFixture(
  openTab: ReturnType<typeof useBrowser>,
  name: string,
  mode: (typeof MODES)[number],
  firstStory: string,
) {
  const fixture = {} as { site: Site; tab: Tab }
  beforeAll(async () => {
    fixture.site = await (mode === 'dev server'
      ? fixtureDevServer(name)
      : serveFolder(await fixtureBuild(name)))
    fixture.tab = await openTab(fixture.site, { keep: true })
    await fixture.tab.openStory(firstStory)
    await fixture.tab.show(firstStory)
  }, STARTUP_TIMEOUT)
  beforeEach(() => {
    fixture.tab.problems.length = 0
  })
  afterAll(async () => {
    await fixture.tab?.page.close()
    await fixture.site?.stop()
  })
  return fixture
}
