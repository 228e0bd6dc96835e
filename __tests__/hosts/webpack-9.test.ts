import { renameSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dependencies } from '../../package.json'
import { buildStorybook, serveBuild, STARTUP_TIMEOUT } from '../support/storybook'
import { checkSuite } from './check-suite'
import { cliSuite } from './cli-suite'
import { expectMeterTable, frameworkSuite, SHIPPED_TYPESCRIPT } from './framework-suite'
import { storiesSuite } from './stories-suite'
import { useHost } from './use-host'

/** The oldest release that we allow of each dependency. Those of Vue follow the project's Vue. */
const OLDEST = Object.fromEntries(
  Object.entries(dependencies).flatMap(([name, range]) =>
    name.startsWith('@vue/') ? [] : [[name, /[\d.]+/.exec(range)![0]]],
  ),
)

const built = useHost({
  name: 'webpack-9',
  layers: ['framework'],
  files: SHIPPED_TYPESCRIPT,
  packages: OLDEST,
  manager: 'npm',
})
const { host } = built

storiesSuite(built)
checkSuite(built)
frameworkSuite(built)
cliSuite(built)

test('runs on the oldest releases of its dependencies', () => {
  const fromAddon = createRequire(host.path('node_modules/storybook-addon-vue-sfc/package.json'))
  const versions = Object.keys(OLDEST).map((name) => [name, fromAddon(`${name}/package.json`).version])
  expect(Object.fromEntries(versions)).toEqual(OLDEST)
})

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
