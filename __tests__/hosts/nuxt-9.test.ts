import { check, verdictsOf } from '../support/check'
import { ExampleEditor } from '../support/example-editor'
import { expectCode, expectText } from '../support/expect-text'
import { useHost } from './use-host'

const built = useHost({ name: 'nuxt-9', manager: 'npm' })

test("renders every format with Nuxt's auto-imported components and composables", async () => {
  const texts = {
    'nuxt-vue--wired': '(wired)',
    'nuxt-vue--other': 'other',
    'nuxt-bare--no-script': '(BARE)',
    'nuxt-mdx--markup': '(MDX)',
    'nuxt-markdown--fenced': '(md 0)',
    'nuxt-csf--single': '(sfc 0)',
    'kit-badge--wired': 'Sale (wide)',
    'nuxt-vue--counter': '0(N)',
  }
  const tab = await (await built.open()).openPreview('nuxt-vue--default')
  await expectText(tab.canvas, '(HI)')
  for (const [id, text] of Object.entries(texts)) await expectText((await tab.show(id)).canvas, text)
  await tab.canvas.locator('button').click()
  await expectText(tab.canvas, '2(N)')
  expect(tab.problems).toEqual([])
  expect(built.output).not.toContain('[vue-sfc]')
})

test("keeps auto-imports in Usage as they were written, without another story's state", async () => {
  const tab = await (await built.open()).openStory('nuxt-vue--counter')
  await expectCode(
    tab.panel.code,
    `<script setup lang="ts">
import { BasePill } from '#components'

const { count, add } = useTally()
const double = computed(() => count.value * 2)
</script>

<template>
  <button @click="add">{{ double }}</button>
  <BasePill :label="shout('n')" />
</template>
`,
  )
})

test('an edit has the auto-imports that its file uses', async () => {
  const tab = await (await built.open()).openStory('nuxt-vue--counter')
  const stories = {
    'nuxt-vue--counter': ['0(N)'],
    'nuxt-vue--other': ['other', 'Your app must supply <NuxtLink>.'],
    'nuxt-bare--no-script': ['(BARE)', 'Your app must supply <BasePill>.'],
    'nuxt-markdown--fenced': ['(md 0)', 'Your app must supply <BasePill>.'],
  }
  for (const [id, [text, ...usageNotes]] of Object.entries(stories)) {
    const editor = await new ExampleEditor((await tab.show(id)).panel).open()
    await editor.replace('<template>', '<template><p>Edited</p>')
    await expectText(tab.canvas, `Edited ${text}`)
    // A name that the edit cannot find would add a note.
    const notes = await tab.panel.root.getByRole('note').allTextContents()
    expect(notes).toEqual([expect.stringMatching(/^Edited\./), ...usageNotes])
  }
})

test('check proves Usage with auto-imports, and names the components that Nuxt supplies', async () => {
  const { stories } = await check([built.host.path('storybook-static'), '--only', 'nuxt-*'])
  expect(verdictsOf(stories.filter(({ verdict }) => verdict !== 'same'))).toEqual({
    'nuxt-csf--single': 'none',
  })
  expect(stories.find(({ id }) => id === 'nuxt-bare--no-script')!.needs!.components).toEqual(['BasePill'])
})

test('shows a docs page with a story that uses auto-imports', async () => {
  const tab = await (await built.open()).openPreview('nuxt-mdx--docs')
  await expectText(tab.docs.locator('.pill'), '(MDX)')
})
