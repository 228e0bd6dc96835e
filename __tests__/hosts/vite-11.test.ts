import { existsSync } from 'node:fs'
import { mainConfig } from '../support/project'
import { serveFolder } from '../support/static-server'
import { buildStorybook, serveBuild, STARTUP_TIMEOUT } from '../support/storybook'
import { brokenStartSuite } from './broken-files'
import { controlsSuite } from './controls-suite'
import { devSuite } from './dev-suite'
import { expectFactoryStory, expectFactoryTypes } from './expectations'
import { manifestSuite } from './manifest-suite'
import { panelSuite } from './panel-suite'
import { editingSuite } from './editing-suite'
import { storiesSuite } from './stories-suite'
import { twinSuite } from './twin-suite'
import { ticketsDevSuite } from './tickets-dev-suite'
import { useHost } from './use-host'

const built = useHost({ name: 'vite-11', layers: ['tickets', 'editing'], manager: 'pnpm' })
const { host } = built

storiesSuite(built)
editingSuite(built, { hasSass: true })
controlsSuite(built, { hasDocgenServer: true })
manifestSuite(built)
twinSuite(built, { hasChangeDetection: true })
ticketsDevSuite(built)
devSuite(built)
brokenStartSuite(built)
panelSuite(built)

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
  },
  STARTUP_TIMEOUT,
)

test('installs no webpack', () => {
  expect(['vite', 'webpack', 'vue-loader'].map((name) => host.has(name))).toEqual([true, false, false])
})

test(
  'takes story() in a CSF factory, through …/preview',
  async () => {
    for (const layer of ['shared', 'factories', 'factories-vite']) host.add(layer)
    const site = await serveBuild(host, { node: host.node })
    await expectFactoryStory(await built.openTab(site)).finally(site.stop)
    await expectFactoryTypes(host)
  },
  STARTUP_TIMEOUT,
)

test(
  'warns of a definePreview without the addon',
  async () => {
    host.add('factories-vite')
    host.edit('.storybook/preview.ts', "import vueSfc from 'storybook-addon-vue-sfc/preview'", '')
    host.edit('.storybook/preview.ts', ', vueSfc()', '')
    const { output } = await buildStorybook(host, { node: host.node })
    expect(output.match(/MISSING_PREVIEW_ADDON/g)).toHaveLength(1)
  },
  STARTUP_TIMEOUT,
)
