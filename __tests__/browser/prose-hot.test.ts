import { brokenFiles, brokenFilesSuite } from '../support/broken-files-suite'
import { useBrowser } from '../support/browser'
import { eventually } from '../support/eventually'
import { expectText, expectToHold, styleOf } from '../support/expect-text'
import { createProject, mainConfig, type Project } from '../support/project'
import { readIndex, startDevServer, STARTUP_TIMEOUT, type DevServer } from '../support/storybook'
import type { Tab } from '../support/tab'
import { fence } from '../compiler/prose/pages'

const MD = 'src/页 [1]/My page.stories.md'
const MDX = 'src/Guide.stories.mdx'
const VUE = 'src/Block.stories.vue'

const sfc = `<script setup lang="ts">
const word: string = 'script1'
</script>
<template><p class="fenced">{{ word }} template1 {{ shared }}</p></template>
<style scoped>.fenced { color: rgb(1, 1, 1) }</style>`

const files = {
  '.storybook/main.js': mainConfig({ addons: ['@storybook/addon-docs', 'storybook-addon-vue-sfc'] }),
  'src/data.js': "export const data = 'data1'\n",
  [MD]: [
    '---\ntitle: Md\n---\n# Prose1',
    fence('js script', "import { data } from '../data.js'\nconst shared = 'shared1'"),
    fence('vue story: Markup', '<p class="markup">markup1 {{ data }}</p>'),
    fence('vue story: Fenced', sfc),
    '<docs-story id="guide--one"></docs-story>\n',
  ].join('\n\n'),
  [MDX]:
    '# Guide1\n\n<Story name="One" args={{ a: "arg1" }}>\n  <p class="one">{{ args.a }} body1</p>\n</Story>\n',
  [VUE]: '<template><Story>a</Story></template>\n<docs>\n# Block1\n</docs>\n',
  'src/Old.stories.mdx': `import { ArgsTable, Meta, Story } from '@storybook/addon-docs'

<Meta argTypes={{ tone: { defaultValue: 'c', control: { type: 'select', options: { Calm: 'c', Loud: 'l' } } } }} />

<Story name="One" decorators={[() => '<div class="framed"><story /></div>']}>
  {(args) => ({ setup: () => ({ args }), template: '<p class="tone">{{ args.tone }}</p>' })}
</Story>

<ArgsTable story="One" />

<Story name="Helper">
</Story>
`,
  ...brokenFiles('@storybook/blocks'),
}

const openTab = useBrowser()
let project: Project
let server: DevServer
let tab: Tab
let loads: number

beforeAll(async () => {
  project = createProject(files)
  server = await startDevServer(project)
  tab = await (await openTab(server, { keep: true })).openStory('md--fenced')
  await expectText(tab.canvas, 'script1 template1 shared1')
  loads = tab.loads
}, STARTUP_TIMEOUT)
afterAll(() => server?.stop())

test('a save reaches a fenced story and its panel', async () => {
  for (const word of ['template', 'script', 'shared']) {
    project.edit(MD, `${word}1`, `${word}2`)
    await expectToHold(tab.canvas, `${word}2`)
    await expectToHold(tab.panel.code, `${word}2`)
  }
  project.edit(MD, 'rgb(1, 1, 1)', 'rgb(2, 2, 2)')
  await eventually(async () => expect(await styleOf(tab.canvas.locator('p'), 'color')).toBe('rgb(2, 2, 2)'))
  expect(tab.loads).toBe(loads)
})

test('a save reaches the prose of a page, its stories, and one from another file', async () => {
  await tab.select('md--docs')
  await expectText(tab.docs.locator('h1'), 'Prose1')
  for (const [file, word] of [
    [MD, 'Prose'],
    [MD, 'markup'],
    ['src/data.js', 'data'],
    [MDX, 'body'],
  ] as const) {
    project.edit(file, `${word}1`, `${word}2`)
    await expectToHold(tab.docs, `${word}2`)
  }
  await expectToHold(await tab.showCode(0), 'markup2')
  for (const [file, id, word] of [
    [MDX, 'guide--docs', 'Guide'],
    [VUE, 'block--docs', 'Block'],
  ] as const) {
    await tab.select(id)
    await expectText(tab.docs.locator('h1'), `${word}1`)
    project.edit(file, `${word}1`, `${word}2`)
    await expectText(tab.docs.locator('h1'), `${word}2`)
  }
  expect(tab.loads).toBe(loads)
})

test('a fence can be added before another, and removed', async () => {
  await tab.select('md--docs')
  const added = `${fence('vue story: Added', '<template><p>added</p></template>')}\n\n`
  project.edit(MD, '```vue story: Markup', `${added}\`\`\`vue story: Markup`)
  await expectText(tab.docs.locator('#story--md--added'), 'added')
  await expectText(tab.docs.locator('#story--md--fenced'), 'script2 template2 shared2')
  project.edit(MD, added, '')
  await eventually(async () => expect(await tab.docs.locator('.sb-story').count()).toBe(3))
  await expectText(tab.docs.locator('#story--md--fenced'), 'script2 template2 shared2')
})

test("an error names the page's line, and the server recovers from it", async () => {
  const line =
    project
      .read(MD)
      .split('\n')
      .findIndex((it) => it.includes('class="fenced"')) + 1
  project.edit(MD, 'template2', '<b>template2')
  await expectToHold(tab.errorScreen, `SYNTAX_ERROR ${MD}:${line}:`)
  expect(Object.keys(await readIndex(server))).toEqual(expect.arrayContaining(['md--docs', 'md--fenced']))
  // This one is found by Vue's compiler, and not by its parser.
  project.edit(MD, '<b>template2', '<b v-else />template2')
  await eventually(() =>
    expect(server.output()).toMatch(RegExp(`My page\\.stories\\.md:${line}:\\d+\\nv-else`)),
  )
  project.edit(MD, '<b v-else />template2', 'template3')
  await expectToHold(tab.docs, 'template3')
  await expectToHold((await tab.show('md--fenced')).canvas, 'template3')
})

test('a tag that fails leaves the rest of its page, and the page recovers', async () => {
  await tab.select('guide--docs')
  const tags = '<Leftover />\n\n<Canvas of={{}} />\n\n'
  project.edit(MDX, '<Story name', `${tags}<Story name`)
  const alerts = tab.docs.getByRole('alert')
  await expectToHold(alerts.first(), `UNKNOWN_NAME ${MDX}:3:1`)
  await expectToHold(alerts.last(), `BROKEN_TAG ${MDX}:5:1`)
  await expectText(tab.docs.locator('.one'), 'arg1 body2')
  expect(server.output()).toContain(`UNKNOWN_NAME ${MDX}:3:1`)
  project.edit(MDX, tags, 'Mended\n\n')
  await expectToHold(tab.docs, 'Mended')
  expect(await alerts.count()).toBe(0)
})

test('a page of Storybook 6 has the options of its selects, its default values and its empty story', async () => {
  await tab.select('old--docs')
  const select = tab.docs.locator('select')
  await expectText(tab.docs.locator('.framed .tone'), 'c')
  expect((await select.locator('option').allTextContents()).slice(1)).toEqual(['Calm', 'Loud'])
  await select.selectOption('Loud')
  await expectText(tab.docs.locator('.framed .tone'), 'l')
  await expectText((await tab.show('old--helper')).canvas, '')
  expect(await tab.errorScreen.isVisible()).toBe(false)
})

brokenFilesSuite(() => ({ project, server, tab }))
