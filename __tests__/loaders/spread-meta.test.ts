import { bundle, storyProject, type Bundle } from '../support/bundle'
import { eventually } from '../support/eventually'

const files = {
  'src/Base.stories.vue': `<script setup>
import { ref } from 'vue'
const word = ref('Framed')
defineMeta({ title: 'Base', args: { tone: 'calm' }, setup: (args) => ({ clicks: ref(0), word }) })
</script>
<template><Stories>
  <template #render="{ args, state }"><p @click="state.clicks++">{{ state.word }} {{ args.tone }} {{ state.clicks }};</p></template>
  <Story title="Default" />
  <Story title="Own" v-slot="{ args }">Own {{ args.tone }}</Story>
</Stories></template>`,
  'src/csf.js': `import meta, { Own } from './Base.stories.vue'
export default { ...meta, title: 'Csf' }
export const Loud = { args: { tone: 'loud' } }
export const ViaStory = { ...Own, args: { tone: 'loud' } }`,
  'src/Derived.stories.vue': `<script setup>
import { ref } from 'vue'
import meta, { Own } from './Base.stories.vue'
defineMeta({ ...meta, title: 'Derived' })
</script>
<template>
  <Story title="Loud" :args="{ tone: 'loud' }" />
  <Story title="All" :matrix="{ tone: ['a', 'b'] }" />
  <Story title="Own setup" :setup="() => ({ word: 'Mine', clicks: ref(5) })" />
  <Story title="Via story" :meta="{ ...Own, args: { tone: 'loud' } }" :setup="null" />
  <Story title="Own body" v-slot="{ state }">{{ state.word }}</Story>
</template>`,
  'src/all.js': "export * as csf from './csf.js'\nexport * as derived from './Derived.stories.vue'",
}
let page: ReturnType<Bundle['run']>

beforeAll(async () => {
  const built = await bundle(storyProject(files), ['src/all.js'], { stories: true })
  expect([built.errors, built.warnings]).toEqual([[], []])
  page = built.run('src/all.js')
})
const mount = (file: string, story: string) => page.mountStory(story, page.exports[file])

test.each([
  ['csf', 'Loud', 'Framed loud 0;', 'Framed loud 1;'],
  ['derived', 'Loud', 'Framed loud 0;', 'Framed loud 1;'],
  ['derived', 'OwnSetup', 'Mine calm 5;', 'Mine calm 6;'],
  ['derived', 'All', 'tone: atone: bFramed a 0;Framed b 0;', 'tone: atone: bFramed a 1;Framed b 0;'],
])('a spread meta keeps its #render in %s, for the story %s', async (file, story, first, clicked) => {
  const element = mount(file, story)
  expect(element.textContent).toBe(first)
  element.querySelector('p')!.click()
  await eventually(() => expect([element.textContent, page.problems]).toEqual([clicked, []]))
})

test.each(['csf', 'derived'])('a spread story keeps its body in %s', (file) => {
  expect(mount(file, 'ViaStory').textContent).toBe('Own loud')
})

test('a spread setup that needs the script of its own file says so', () => {
  expect(() => mount('derived', 'OwnBody')).toThrow('from Base.stories.vue, where it reads word')
})
