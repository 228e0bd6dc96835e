import { chmodSync } from 'node:fs'
import { eventually } from '../support/eventually'
import { expectText, expectToHold } from '../support/expect-text'
import { buildStorybook, startDevServer, STARTUP_TIMEOUT, type DevServer } from '../support/storybook'
import type { Tab } from '../support/tab'
import type { BuiltHost } from './use-host'

const BADGE_STORY = `import UiBadge from '../src/kit/UiBadge.vue'
export default { title: 'Plain', component: UiBadge }

export const Badge = { args: { label: 'From a plain file' } }
`

const FILES = {
  // The static build of the shared stories has a story with this id too.
  'panel/Twin.stories.vue': `<include-source/>
<template>
  <Stories title="Kit/Badge">
    <Story title="With state"><p>The local twin</p></Story>
  </Stories>
</template>
`,
  'panel/Plain.stories.js': BADGE_STORY,
  'panel/editor.sh': '#!/bin/sh\necho "$@" > "$(dirname "$0")/opened.txt"\n',
  'panel/opened.txt': '',
}

/** The panel in a dev server that composes two other Storybooks: the host's own build, and one without the addon. */
export function panelSuite(built: BuiltHost): void {
  const { host, openTab } = built
  const useConfig = (fields: object) => {
    const config = { framework: '@storybook/vue3-vite', core: { disableTelemetry: true }, ...fields }
    host.write({ '.storybook/main.ts': `export default ${JSON.stringify(config)}\n` })
  }

  describe('the panel in a composed Storybook', () => {
    let mainConfig: string
    let server: DevServer
    let tab: Tab

    beforeAll(async () => {
      mainConfig = host.read('.storybook/main.ts')
      host.write(FILES)
      chmodSync(host.path('panel/editor.sh'), 0o755)
      useConfig({ stories: ['../panel/Plain.stories.js'] })
      await buildStorybook(host, { node: host.node, folder: host.path('storybook-static/bare') })
      useConfig({
        stories: ['../panel/*.stories.*'],
        // Without Usage for CSF, the panel depends on Storybook's own snippet.
        addons: ['@storybook/addon-docs', { name: 'storybook-addon-vue-sfc', options: { csf: false } }],
        refs: {
          other: { title: 'Other', url: built.site.url },
          bare: { title: 'Bare', url: `${built.site.url}/bare` },
        },
      })
      server = await startDevServer(host, {
        node: host.node,
        env: { LAUNCH_EDITOR: host.path('panel/editor.sh') },
      })
      tab = await openTab(server, { keep: true })
      // The first visit waits for Vite to bundle the dependencies. The tests load the page anew.
      await tab.openStory('plain--badge')
      await tab.panel.code
        .or(tab.panel.root.getByText('shows no source'))
        .waitFor({ timeout: STARTUP_TIMEOUT / 2 })
    }, STARTUP_TIMEOUT)
    afterAll(async () => {
      await server?.stop()
      host.write({ '.storybook/main.ts': mainConfig })
    })

    test("shows Storybook's snippet for a CSF story that is the first one opened", async () => {
      await tab.openStory('plain--badge')
      await expectToHold(tab.panel.code, 'label="From a plain file"')
    })

    test('opens the story in the editor, at its line on disk', async () => {
      await tab.show('kit-badge--with-state')
      await expectToHold(tab.panel.code, 'The local twin')
      await tab.panel.button('Open in editor').click()
      await eventually(() => expect(host.read('panel/opened.txt')).toMatch(/panel\/Twin\.stories\.vue 4\b/))
    })

    test("shows a ref's own source for a story whose id a local story has too", async () => {
      await tab.select('other_kit-badge--with-state')
      await expectToHold(tab.panel.code, 'class="counter"')
      expect(await tab.panel.button('Open in editor').count()).toBe(0)
      // The ref has another origin.
      expect(await tab.panel.button('Edit').count()).toBe(0)

      // The panel mounts anew here, and must ask the ref's preview.
      await tab.selectPanel('Controls')
      await tab.selectPanel('Source')
      await expectToHold(tab.panel.code, 'class="counter"')
      await tab.select('kit-badge--with-state')
      await expectToHold(tab.panel.code, 'The local twin')
    })

    test('says so when a ref lacks the addon', async () => {
      await tab.select('bare_plain--badge')
      await expectToHold(tab.panel.root, 'which must have this addon too')
      expect(await tab.panel.root.getAttribute('aria-busy')).toBe('false')
    })

    test('says so when a story is missing', async () => {
      await tab.openStory('plain--gone')
      await expectText(tab.panel.root.getByText('no such story'), 'There is no such story')
    })
  })
}
