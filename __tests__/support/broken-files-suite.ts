import { setTimeout as sleep } from 'node:timers/promises'
import { eventually } from './eventually'
import { expectText, expectToHold } from './expect-text'
import type { Files, Project } from './project'
import { readIndex, type DevServer } from './storybook'
import type { Tab } from './tab'

const FILE = 'src/Frail.stories.vue'
const storyFile = (word: string) => `<script setup>
const word = '${word}'
</script>

<template>
  <Stories title="Kit/Frail">
    <Story title="One"><b>{{ word }}</b></Story>
    <Chapter title="More"><Story title="Two">two</Story></Chapter>
  </Stories>
</template>
`

/** Files to write before the dev server starts. Two are broken: we find one mistake, and the builder finds the other. */
export const brokenFiles = (blocks: string): Files => ({
  [FILE]: storyFile('word').replace('</b>', ''),
  'src/Frail.mdx': `import { Meta, Story } from '${blocks}'
import * as Frail from './Frail.stories.vue'

<Meta of={Frail} />

# About frail

<Story of={Frail.One} />
`,
  'src/Needy.stories.vue': `<script setup>
import { word } from './needed.js'
</script>
<template><Story title="One">{{ word }}</Story></template>
`,
  'src/Sturdy.stories.vue': '<template><Story title="One">sturdy</Story></template>\n',
})

/** Tests a dev server that started with `brokenFiles`. It leaves them mended. */
export function brokenFilesSuite(current: () => { project: Project; server: DevServer; tab: Tab }): void {
  const frailIds = async () =>
    Object.keys(await readIndex(current().server)).filter((id) => id.includes('frail'))

  const expectError = (text: string) =>
    eventually(async () => expect(await current().tab.preview.locator('body').innerText()).toContain(text))

  async function expectOnlyUsersFiles(): Promise<void> {
    const { tab, server } = current()
    expect(await tab.preview.locator('body').innerText()).not.toContain('.stories.vue.sfc')
    expect(server.output()).not.toContain('.stories.vue.sfc')
  }

  async function expectOthersToWork(): Promise<void> {
    const { tab } = current()
    await tab.show('sturdy--one')
    // A click waits for as long as an overlay is in its way.
    await tab.canvas.getByText('sturdy').click()
    expect(
      await tab.preview.locator('vite-error-overlay, #webpack-hot-middleware-clientOverlay').count(),
    ).toBe(0)
  }

  /** Storybook 8.6 loses a change that comes while it makes the index, and Vite one that comes during a reload. */
  async function save(files: Files): Promise<void> {
    await sleep(300)
    await readIndex(current().server)
    current().project.write(files)
  }

  describe('a broken story file', () => {
    test('shows its error from the start, also on a page that imports it, and both follow the fix', async () => {
      const { tab, server } = current()
      expect(await frailIds()).toEqual(['src-frail-stories-vue--docs', 'src-frail-stories-vue--error'])
      expect(server.output()).toContain(`SYNTAX_ERROR ${FILE}:7:`)
      await tab.select('src-frail-stories-vue--error')
      await expectError(`SYNTAX_ERROR ${FILE}:7:`)
      await expectOthersToWork()
      await tab.select('src-frail-stories-vue--docs')
      await expectError(`SYNTAX_ERROR ${FILE}:7:`)
      await save({ [FILE]: storyFile('mended') })
      await expectText(tab.docs.locator('b'), 'mended')
      expect(tab.page.url()).toContain('/docs/kit-frail--docs')
    })

    test('shows an import that is missing from the start, until that file appears', async () => {
      const { tab } = current()
      await tab.select('needy--one')
      await expectError('./needed.js')
      await expectOnlyUsersFiles()
      await expectOthersToWork()
      await tab.select('needy--one')
      await save({ 'src/needed.js': "export const word = 'needed'\n" })
      await expectText(tab.canvas, 'needed')
    })

    test.each([
      ['SYNTAX_ERROR', 'const word', 'const const'],
      [`SYNTAX_ERROR ${FILE}:2:14`, "'broken'", "'broken still"],
      ['ID_COLLISION', '"One"', '"Docs"'],
      ['no adjacent v-if', '<b>', '<b v-else>'],
      ['Unclosed block', '</template>', '</template>\n<style>b {</style>'],
    ])('keeps its ids after a save with %s, shows that, and recovers', async (text, from, to) => {
      const { tab } = current()
      const ids = await frailIds()
      expect(ids).toContain('kit-frail-more--two')
      await tab.show('kit-frail--one')
      await save({ [FILE]: storyFile('broken').replace(from, to) })
      await expectError(text)
      await expectOnlyUsersFiles()
      expect(await frailIds()).toEqual(ids)
      await expectOthersToWork()
      await tab.select('kit-frail-more--two')
      await expectError(text)
      await save({ [FILE]: storyFile(`mended ${to.length}`) })
      await expectText(tab.canvas, 'two')
      await expectText((await tab.show('kit-frail--one')).canvas, `mended ${to.length}`)
    })

    test.each([
      ['SYNTAX_ERROR', '</b>', ''],
      ['is not valid JSON', "'broken'", "JSON.parse('thrown')"],
    ])('still shows "%s" after Storybook has looked at the stories again', async (text, from, to) => {
      const { tab } = current()
      await tab.show('kit-frail--one')
      await save({ [FILE]: storyFile('broken').replace(from, to) })
      await expectError(text)
      // As after a save of any other story file.
      await tab.inPreview((preview) =>
        preview.onStoriesChanged({ importFn: Object(preview).storyStoreValue.importFn }),
      )
      await expectError(text)
      await save({ [FILE]: storyFile('mended') })
      await expectText(tab.canvas, 'mended')
      expect(await tab.errorScreen.isVisible()).toBe(false)
    })

    test('shows its error on an open page that imports it, which recovers', async () => {
      const { tab } = current()
      await tab.select('kit-frail--docs')
      await expectToHold(tab.docs, 'About frail')
      await save({ [FILE]: storyFile('a').replace('title="One"', ':title="one()"') })
      await expectToHold(tab.docs, 'DYNAMIC_TITLE')
      await expectToHold(tab.docs, 'About frail')
      await save({ [FILE]: storyFile('b').replace('<b>', '<b v-else>') })
      await expectError('no adjacent v-if')
      await save({ [FILE]: storyFile('whole again') })
      await expectText(tab.docs.locator('b'), 'whole again')
    })

    test('keeps its stories when only its <docs> block is broken', async () => {
      const { tab } = current()
      const file = (prose: string) =>
        `<template><Story title="One">sturdy</Story></template>\n<docs>\n${prose}\n</docs>\n`
      await save({ 'src/Sturdy.stories.vue': file('<div>') })
      await eventually(async () => expect(await readIndex(current().server)).toHaveProperty(['sturdy--docs']))
      await tab.select('sturdy--docs')
      await expectError('UNCLOSED src/Sturdy.stories.vue:3:1')
      await expectOthersToWork()
      await tab.select('sturdy--docs')
      await save({ 'src/Sturdy.stories.vue': file('# Closed') })
      await expectText(tab.docs.locator('h1'), 'Closed')
    })
  })
}
