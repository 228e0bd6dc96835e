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
  <Story title="Alone" :setup="() => ({ word: 'Alone' })" v-slot="{ state }">{{ state.word }}</Story>
</Stories></template>`,
  'src/csf.js': `import meta, { Own } from './Base.stories.vue'
export default { ...meta, title: 'Csf' }
export const Loud = { args: { tone: 'loud' } }
export const ViaStory = { ...Own, args: { tone: 'loud' } }`,
  'src/Derived.stories.vue': `<script setup>
import { ref } from 'vue'
import meta, { Alone, Default, Own } from './Base.stories.vue'
defineMeta({ ...meta, title: 'Derived' })
</script>
<template>
  <Story title="Loud" :args="{ tone: 'loud' }" />
  <Story title="All" :matrix="{ tone: ['a', 'b'] }" />
  <Story title="Own setup" :setup="() => ({ word: 'Mine', clicks: ref(5) })" />
  <Story title="Via story" :meta="{ ...Own, args: { tone: 'loud' } }" :setup="null" />
  <Story title="Via default" :meta="{ ...Default }" />
  <Story title="Via own" :meta="{ ...Own }" />
  <Story title="Via alone" :meta="{ ...Alone }" />
  <Story title="Via alone with setup" :meta="{ ...Alone }" :setup="() => ({ word: 'Mine' })" />
  <Story title="Own body" v-slot="{ state }">{{ state.word }}</Story>
</template>`,
  'src/Second.stories.vue': `<script setup>
import meta, { Alone } from './Base.stories.vue'
defineMeta({ ...meta, title: 'Second', setup: () => ({ word: 'Second', clicks: 2 }) })
</script>
<template><Story title="Via alone" :meta="{ ...Alone }" /></template>`,
  'src/Third.stories.vue': `<script setup>
import meta from './Second.stories.vue'
defineMeta({ ...meta, title: 'Third' })
</script>
<template><Story title="Default" /></template>`,
  'src/all.js': `export * as csf from './csf.js'
export * as derived from './Derived.stories.vue'
export * as second from './Second.stories.vue'
export * as third from './Third.stories.vue'`,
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

test.each([
  ['derived', 'ViaDefault', 'Framed calm 0;'],
  ['derived', 'ViaOwn', 'Own calm'],
  ['derived', 'ViaAlone', 'Alone'],
  ['second', 'ViaAlone', 'Alone'],
])('a spread story keeps its setup under a meta that has one, in %s for %s', (file, story, text) => {
  expect(mount(file, story).textContent).toBe(text)
})

test('a setup beside a spread story gives it another state', () => {
  expect(mount('derived', 'ViaAloneWithSetup').textContent).toBe('Mine')
})

test('a setup that a second file gives to a spread #render holds in a third', () => {
  expect(mount('third', 'Default').textContent).toBe('Second calm 2;')
})

test('a spread setup that needs the script of its own file says so', () => {
  expect(() => mount('derived', 'OwnBody')).toThrow('from Base.stories.vue, where it reads word')
})
