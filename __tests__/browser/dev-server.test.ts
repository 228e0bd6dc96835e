import { renameSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { useBrowser } from '../support/browser'
import { eventually } from '../support/eventually'
import { expectText, expectToHold, styleOf } from '../support/expect-text'
import { createProject, mainConfig, type Project } from '../support/project'
import { readIndex, startDevServer, STARTUP_TIMEOUT, type DevServer } from '../support/storybook'
import type { Tab } from '../support/tab'

const FILE = 'src/Hot.stories.vue'
const storyFile = (word: string) => `<script setup lang="ts">
import { ref } from 'vue'
import { imported } from './data'
const clicks = ref(0)
</script>

<template>
  <Stories title="Hot" :args="{ imported }">
    <Story title="One" :args="{ label: 'first' }" v-slot="{ args }">
      <p class="tint">${word} {{ args.label }} {{ args.imported }} {{ clicks }}</p>
    </Story>
    <Story title="Two" :args="{ label: 'second' }" v-slot="{ args }">{{ args.label }}</Story>
  </Stories>
</template>

<style scoped>
.tint { color: rgb(1, 1, 1) }
</style>
`

const files = {
  '.storybook/main.js': mainConfig({
    addons: [
      '@storybook/addon-docs',
      'storybook-addon-vue-sfc',
      // A team's preset lists the addon a second time, with options.
      './team-preset.js',
    ],
  }),
  '.storybook/team-preset.js': `module.exports = {
    addons: [{ name: 'storybook-addon-vue-sfc', options: { panel: { title: 'Vue </script>', view: 'file' } } }],
  }`,
  '.storybook/middleware.js': `const cache = require.resolve('storybook-addon-vue-sfc/preset').replace(/preset.index/, 'host/story-cache')
    module.exports = (router) => router.get('/cache', (_, response) => response.end(JSON.stringify(require(cache).storyCacheSize())))`,
  'src/data.ts': "export const imported = 'data'\n",
  [FILE]: storyFile('Body'),
  'src/Single.vue': '<template><p>Version 1</p></template>\n<include-source with="./data.ts"/>\n',
  'src/Single.stories.js': `import { params, story } from 'storybook-addon-vue-sfc'
import Single from './Single.vue'
export default { title: 'Single', tags: ['autodocs'] }
export const Plain = story(Single)
export const ByHand = { render: () => Single, parameters: params(Single) }
export const Bare = () => Single
`,
}

const openTab = useBrowser()
let project: Project
let server: DevServer
let tab: Tab

beforeAll(async () => {
  project = createProject(files)
  server = await startDevServer(project)
  tab = await (await openTab(server, { keep: true })).openStory('single--plain')
  await expectText(tab.canvas, 'Version 1')
}, STARTUP_TIMEOUT)
afterAll(() => server?.stop())

const hotIds = async () => Object.keys(await readIndex(server)).filter((id) => id.startsWith('hot--'))
const expectIds = (...parts: string[]) =>
  eventually(async () => expect(await hotIds()).toEqual(parts.map((part) => `hot--${part}`)))

test("a team's preset can list the addon again, with options", async () => {
  expect(await tab.page.getByRole('tab', { name: /Vue|Source/ }).allTextContents()).toEqual(['Vue </script>'])
})

describe('without a reload', () => {
  let loads: number
  beforeEach(() => {
    loads = tab.loads
  })
  afterEach(() => expect(tab.loads).toBe(loads))

  test('a saved SFC shows in the canvas, the panel and the docs, for each form of story', async () => {
    let version = 1
    const save = () => project.edit('src/Single.vue', `Version ${version}`, `Version ${++version}`)
    for (const id of ['single--plain', 'single--by-hand', 'single--bare']) {
      await tab.show(id)
      await expectToHold(tab.panel.code, `Version ${version}`)
      save()
      await expectText(tab.canvas, `Version ${version}`)
      await expectToHold(tab.panel.code, `Version ${version}`)
    }
    await tab.select('single--docs')
    const codes = [await tab.showCode(1), await tab.showCode(2), await tab.showCode(3)]
    for (const code of codes) await expectToHold(code, `Version ${version}`)
    save()
    for (const code of codes) await expectToHold(code, `Version ${version}`)
  })

  test('a saved file that comes with an SFC shows in its tab, and in the args that import it', async () => {
    await tab.show('single--plain')
    await tab.panel.button('data.ts').click()
    project.edit('src/data.ts', 'data', 'fresh')
    await expectToHold(tab.panel.code, 'fresh')
    await tab.show('hot--one')
    project.edit('src/data.ts', 'fresh', 'data')
    await expectText(tab.canvas, 'Body first data 0')
  })

  test("edits to a story's markup, args and styles show, and leave another story's args alone", async () => {
    await tab.show('hot--two')
    await tab.setArgs('hot--two', { label: 'mine' })
    await expectText(tab.canvas, 'mine')
    await tab.show('hot--one')
    project.edit(FILE, "'first'", "'edited'")
    await expectText(tab.canvas, 'Body edited data 0')
    project.edit(FILE, 'Body', 'Markup')
    await expectText(tab.canvas, 'Markup edited data 0')
    await expectToHold(tab.panel.code, 'Markup {{')
    project.edit(FILE, 'rgb(1, 1, 1)', 'rgb(2, 2, 2)')
    await eventually(async () => expect(await styleOf(tab.canvas.locator('p'), 'color')).toBe('rgb(2, 2, 2)'))
    await tab.show('hot--two')
    await expectText(tab.canvas, 'mine')
  })

  test('a story can be added, renamed and removed', async () => {
    await tab.hotUpdate(() =>
      project.edit(FILE, '<Story title="One"', '<Story title="Zero">Added</Story><Story title="One"'),
    )
    await expectIds('zero', 'one', 'two')
    await expectText(tab.canvas, 'mine')
    await tab.page.locator('#hot--zero').click()
    await expectText(tab.canvas, 'Added')
    await tab.show('hot--two')
    project.edit(FILE, '"Zero">Added', '"Nil">Renamed')
    await tab.page.locator('#hot--nil').click()
    await expectText(tab.canvas, 'Renamed')
    await tab.show('hot--two')
    project.edit(FILE, '<Story title="Nil">Renamed</Story>', '')
    await expectIds('one', 'two')
    await tab.page.locator('#hot--nil').waitFor({ state: 'detached' })
    await expectText(tab.canvas, 'mine')
  })
})

test.each([
  ['DYNAMIC_TITLE', 'title="Two"', ':title="two()"'],
  ['SYNTAX_ERROR', 'const clicks', 'const const'],
  ['FIELD_USES_STATE', '{ imported }"', '{ clicks }"'],
])('reports %s, and recovers after the fix', async (code, from, to) => {
  await tab.select('hot--one')
  project.edit(FILE, from, to)
  await expectToHold(tab.canvas, `[vue-sfc] ${code} ${FILE}:`)
  expect(server.output()).toContain(`[vue-sfc] ${code} ${FILE}:`)
  await expectIds('one', 'two')
  project.write({ [FILE]: storyFile(code.toLowerCase()) })
  await expectIds('one', 'two')
  await expectToHold(tab.canvas, code.toLowerCase())
  await expectToHold(tab.panel.code, code.toLowerCase())
})

test('after 200 saves, with broken ones, renames and deletions, all is right and no cache has grown', async () => {
  const cacheSize = async () => (await fetch(`${server.url}/cache`)).json()
  let other = 'src/Other0.stories.vue'
  const saveOther = () =>
    project.write({ [other]: '<template><Stories title="Other"><Story>a</Story></Stories></template>' })
  // Storybook 8.6 loses a story file of any kind that changes while the index is being made, until its next save.
  async function indexed() {
    await sleep(300)
    await readIndex(server)
  }
  async function settle(word: string) {
    await indexed()
    project.write({ [FILE]: storyFile(word) })
    await expectToHold(tab.canvas, word)
    await expectToHold(tab.panel.code, word)
    await eventually(async () =>
      expect((await readIndex(server))['other--default']?.importPath).toBe(`./${other}`),
    )
  }
  saveOther()
  await settle('Save-000')
  const before = await cacheSize()
  expect(before.files).toBe(2)

  const otherChanges: Record<number, (save: number) => void> = {
    5: (save) => renameSync(project.path(other), project.path((other = `src/Other${save}.stories.vue`))),
    12: () => project.remove(other),
    19: saveOther,
  }
  for (let save = 1; save <= 200; save++) {
    project.write({ [FILE]: storyFile(save % 7 ? `Text ${save}` : '<unclosed') })
    const change = otherChanges[save % 40]
    if (change)
      await indexed()
        .then(() => change(save))
        .then(indexed)
    await (save % 40 ? sleep(60) : settle(`Save-${save}`))
  }
  await settle('Save-end')
  await expectIds('one', 'two')
  expect(await cacheSize()).toEqual(before)
}, 300_000)
