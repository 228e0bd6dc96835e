import { existsSync } from 'node:fs'
import { check } from '../support/check'
import { mainConfig } from '../support/project'
import { serveFolder } from '../support/static-server'
import { buildStorybook, serveBuild, STARTUP_TIMEOUT } from '../support/storybook'
import { brokenStartSuite } from './broken-files'
import { checkSuite, verdictsSuite } from './check-suite'
import { cliSuite } from './cli-suite'
import { controlsSuite } from './controls-suite'
import { devSuite } from './dev-suite'
import { expectFactoryStory, expectFactoryTypes } from './expectations'
import { manifestSuite } from './manifest-suite'
import { panelSuite } from './panel-suite'
import { editingSuite } from './editing-suite'
import { marksSuite } from './marks-suite'
import { pageEditingSuite } from './page-editing-suite'
import { proseComponentsSuite } from './prose-components-suite'
import { storiesSuite } from './stories-suite'
import { twinSuite } from './twin-suite'
import { ticketsDevSuite } from './tickets-dev-suite'
import { useHost } from './use-host'
import { vueOptionsSuite } from './vue-options-suite'

const built = useHost({ name: 'vite-11', layers: ['tickets', 'editing', 'check'], manager: 'pnpm' })
const { host } = built

storiesSuite(built)
checkSuite(built, { hasManifest: true })
verdictsSuite(built)
marksSuite(built, '@storybook/vue3-vite')
vueOptionsSuite(built, 'vite')
editingSuite(built, { hasSass: true })
pageEditingSuite(built)
proseComponentsSuite(built)
controlsSuite(built, { hasDocgenServer: true })
manifestSuite(built)
twinSuite(built, { hasChangeDetection: true })
ticketsDevSuite(built)
devSuite(built)
brokenStartSuite(built)
panelSuite(built)
cliSuite(built)

test(
  "panel: { edit: false } removes the button, and the editor's files from the build",
  async () => {
    const main = host.read('.storybook/main.ts')
    const config = mainConfig({
      framework: '@storybook/vue3-vite',
      stories: ['../src/editing/Jam.stories.vue'],
      addons: [{ name: 'storybook-addon-vue-sfc', options: { panel: { edit: false } } }],
    })
    host.write({ '.storybook/main.ts': config })
    const folder = host.path('without-editor')
    await buildStorybook(host, { node: host.node, folder }).finally(() =>
      host.write({ '.storybook/main.ts': main }),
    )
    expect([folder, host.path('storybook-static')].map((it) => existsSync(`${it}/vue-sfc-editor`))).toEqual([
      false,
      true,
    ])

    const site = await serveFolder(folder)
    const { panel } = await (await built.openTab(site)).openStory('editing-jam--counted')
    await panel.code.waitFor().finally(site.stop)
    expect(await panel.root.getByRole('button').allTextContents()).toEqual(['Usage', 'File', 'Copy'])
    expect(await check([folder])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('Take panel: { edit: false } out of the options'),
    })
  },
  STARTUP_TIMEOUT,
)

test('installs no webpack', () => {
  expect(['vite', 'webpack', 'vue-loader'].map((name) => host.has(name))).toEqual([true, false, false])
})

test(
  'takes story() in a CSF factory, with a definePreview that does not name the addon',
  async () => {
    for (const layer of ['shared', 'factories', 'factories-vite']) host.add(layer)
    const site = await serveBuild(host, { node: host.node })
    await expectFactoryStory(await built.openTab(site)).finally(site.stop)

    host.edit('.storybook/preview.ts', '[docs()]', '[vueSfc(), docs()]')
    host.edit(
      '.storybook/preview.ts',
      'import',
      "import vueSfc from 'storybook-addon-vue-sfc/preview'\nimport",
    )
    await expectFactoryTypes(host)
    expect((await check([host.path('storybook-static'), '--only', 'factory--*', '--strict'])).code).toBe(0)
  },
  STARTUP_TIMEOUT,
)
