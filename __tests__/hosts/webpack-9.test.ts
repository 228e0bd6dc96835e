import { renameSync } from 'node:fs'
import { buildStorybook, serveBuild, STARTUP_TIMEOUT } from '../support/storybook'
import { expectMeterTable, frameworkSuite } from './framework-suite'
import { storiesSuite } from './stories-suite'
import { useHost } from './use-host'

const built = useHost({ name: 'webpack-9', layers: ['framework'], manager: 'npm' })
const { host } = built

storiesSuite(built)
frameworkSuite(built)

test('takes options for the built-in addon from a listing of it', async () => {
  const tab = await (await built.open()).openStory('sfc--plain')
  await tab.panel.code.waitFor()
  const tabs = await tab.page.locator('#storybook-panel-root').getByRole('tab').allTextContents()
  expect(tabs.filter((title) => ['Vue', 'Source'].includes(title))).toEqual(['Vue'])
})

async function without(name: string, run: () => Promise<void>): Promise<void> {
  const [folder, aside] = [host.path(`node_modules/${name}`), host.path('set-aside')]
  renameSync(folder, aside)
  await run().finally(() => renameSync(aside, folder))
}

test('gives the install command for a missing package', () =>
  without('@storybook/builder-webpack5', async () => {
    await expect(buildStorybook(host, { folder: host.path('failed') })).rejects.toThrow(
      'npm install -D @storybook/builder-webpack5@9.1.22',
    )
  }))

test(
  'builds TypeScript and follows imported prop types with no TypeScript installed',
  () =>
    without('typescript', async () => {
      const site = await serveBuild(host)
      await expectMeterTable(await built.openTab(site)).finally(site.stop)
    }),
  STARTUP_TIMEOUT,
)
