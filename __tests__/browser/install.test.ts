import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { useBrowser } from '../support/browser'
import { expectText, expectToHold } from '../support/expect-text'
import { createProject, type Project } from '../support/project'
import { serveBuild, startDevServer, STARTUP_TIMEOUT } from '../support/storybook'
import type { Tab } from '../support/tab'
import { npm, packedTarball } from '../support/tarball'

const shown = `<script setup>
import { ref } from 'vue'
const clicks = ref(0)
</script>

<template>
  <button @click="clicks++">Clicked {{ clicks }}</button>
</template>
`

const openTab = useBrowser()
const outside = realpathSync(mkdtempSync(join(tmpdir(), 'vue-sfc-install-')))
let project: Project

beforeAll(async () => {
  project = createProject(
    {
      'src/Counter.vue': `${shown}<include-source/>\n`,
      'src/Counter.stories.js': `import { story } from 'storybook-addon-vue-sfc'
import Counter from './Counter.vue'
export default { title: 'Counter', tags: ['autodocs'] }
export const Plain = story(Counter)`,
    },
    outside,
  )
  const storybook = [
    'storybook',
    '@storybook/vue3',
    '@storybook/vue3-webpack5',
    '@storybook/addon-essentials',
  ]
  const packages = [
    ...storybook.map((name) => `${name}@8.6.18`),
    'vue@3',
    'typescript@5.9',
    await packedTarball(),
  ]
  await npm(project.root, 'install', '--save-dev', '--prefer-offline', '--no-audit', '--no-fund', ...packages)
}, STARTUP_TIMEOUT)
afterAll(() => rmSync(outside, { recursive: true, force: true }))

async function expectStory(tab: Tab): Promise<void> {
  await tab.openStory('counter--plain')
  await tab.canvas.locator('button').click()
  await expectText(tab.canvas, 'Clicked 1')
  expect(await tab.panel.copy()).toBe(shown)
}

describe('installed from the tarball in an empty folder', () => {
  test(
    'storybook build shows a stateful story, and Copy gives its file',
    async () => {
      const site = await serveBuild(project)
      await expectStory(await openTab(site)).finally(site.stop)
    },
    STARTUP_TIMEOUT,
  )

  test(
    'so does storybook dev, where a save shows in canvas, panel and docs without a reload',
    async () => {
      const server = await startDevServer(project)
      try {
        const tab = await openTab(server)
        await expectStory(tab)
        const { loads } = tab
        project.edit('src/Counter.vue', 'Clicked', 'Pressed')
        await expectToHold(tab.canvas, 'Pressed')
        await expectToHold(tab.panel.code, 'Pressed')
        await tab.select('counter--docs')
        const code = await tab.showCode()
        project.edit('src/Counter.vue', 'Pressed', 'Tapped')
        await expectToHold(code, 'Tapped')
        expect(tab.loads).toBe(loads)
      } finally {
        await server.stop()
      }
    },
    STARTUP_TIMEOUT,
  )
})
