import { spawnSync } from 'node:child_process'
import { useBrowser } from '../support/browser'
import { editMismatches } from '../support/edit-round-trip'
import { expectText, expectToHold } from '../support/expect-text'
import { copyFixture } from '../support/project'
import { mismatches, openForSamples, paste, sample, type Sample } from '../support/round-trip'
import { readIndex, startDevServer, STARTUP_TIMEOUT, type DevServer } from '../support/storybook'
import { generateStories } from './generated-stories'
import { blockOf } from '../compiler/usage/print'

const openTab = useBrowser()
const generated = generateStories(Number(process.env.SEED ?? 1), 20, 4)
const project = copyFixture('usage').write({ 'src/Generated.stories.vue': generated.file })
const samples: Sample[] = []
let server: DevServer
const sampleOf = (id: string) => samples.find(({ story }) => story.id === id)!

beforeAll(async () => {
  server = await startDevServer(project)

  const stories = Object.values(await readIndex(server))
  const tab = await openTab(server)
  await openForSamples(tab, stories.at(-1)!.id)
  for (const story of stories) {
    const changes = story.title === 'Generated' ? generated.args.get(story.name)! : ['{}']
    for (const args of changes) samples.push(await sample(tab, story, args))
  }
}, STARTUP_TIMEOUT)
afterAll(() => server?.stop())

test('where there is no Usage, the panel shows File and says why', async () => {
  const tab = await (await openTab(server)).openStory('values-refused--render')
  await expectText(
    tab.panel.root.getByRole('note'),
    'This story has no Usage view. It is drawn by a render function. Write its markup in its tag.',
  )
  await expectToHold(tab.panel.code.locator('mark'), '<Story title="Render"')
  expect(await tab.panel.button('Usage').count()).toBe(0)
})

test('each Usage can be pasted, and then behaves as its story does', async () => {
  const copy = copyFixture('usage')
  const made = samples.filter(({ code }) => code)
  const pasted = await paste(openTab, copy, made, { alias: { '@acme/kit': copy.path('src/kit') } })
  expect(mismatches(made, pasted)).toEqual([])
  // A comparison of nothing with nothing would pass too.
  expect(made.filter(({ renderings }) => !renderings[0]).map(({ story }) => story.id)).toEqual([
    'overlays-dialog--default',
    'overlays-dialog--no-wiring',
  ])
  expect(new Set(sampleOf('values--chosen').renderings).size).toBe(3)
})

test('each Usage runs in the editor, and behaves there as its story does', async () => {
  const made = samples.filter(({ code, story }) => code && story.title !== 'Generated')
  const tab = await openTab(server)
  await openForSamples(tab, made.at(-1)!.story.id)
  expect(await editMismatches(tab, made)).toEqual([])
})

test('only these stories have no Usage, and each says why', () => {
  const refused = samples.filter(({ code }) => !code).map(({ story, reason }) => [story.id, reason])
  expect(Object.fromEntries(refused)).toEqual({
    'sealed--refused':
      'Its args need a <script setup>, which its Options API script rules out. Use <script setup>.',
    'values-refused--context':
      'It uses the story’s context. Read the members that it needs, as in context.name.',
    'values-refused--render': 'It is drawn by a render function. Write its markup in its tag.',
    'values-refused--wrapper-slot':
      'It reads “scope” from the markup around it. Move that markup into the story.',
  })
})

test('a story with a trigger is one standalone SFC', () => {
  expect(sampleOf('overlays-dialog--with-a-trigger').code).toBe(`<script setup lang="ts">
import { ref } from 'vue'
import Dialog from './Dialog.vue'
const open = ref(false)
</script>

<template>
  <button @click="open = true">Open</button>
  <Dialog v-model="open" label="Delete?" />
</template>
`)
})

test('what Usage leaves out is named', () => {
  expect(sampleOf('overlays-dialog--default').note).toBeUndefined()
  expect(sampleOf('overlays-dialog-on-dark--two-way').note).toBe(
    'Usage leaves out the markup around the story.',
  )
  expect(sampleOf('overlays-dialog--every-look').note).toBe(
    'Usage leaves out the cells of its matrix after the first.',
  )
  expect(sampleOf('live--omitted').note).toBe('Usage leaves out the arg “onFocus”.')
})

test('an arg goes to the prop of an async component, and to a computed slot that argTypes name', () => {
  expect(sampleOf('live--lazy').renderings[0]).toContain('<i class="tick"')
  expect(sampleOf('live--computed-slot').renderings[0]).toMatch(/>First<\/u>/)
})

test('the Usage of a story that passes vue-tsc passes it too', () => {
  const typed = samples.filter(({ story }) => story.title === 'Typed')
  const { root } = copyFixture('usage').write(
    Object.fromEntries(typed.map(({ story, code }) => [`src/typed/${story.id}.vue`, code!])),
  )
  const command = [require.resolve('vue-tsc/bin/vue-tsc.js'), '-p', 'src/typed', '--listFiles']
  const { stdout, stderr, status } = spawnSync(process.execPath, command, { cwd: root, encoding: 'utf8' })
  const lines = (stdout + stderr).split('\n')
  expect(lines.filter((line) => / error /.test(line))).toEqual([])
  expect(status).toBe(0)
  expect(lines.filter((line) => /\/(typed--.*|Typed\.stories)\.vue$/.test(line))).toHaveLength(14)
})

/** By story, its markup, then lines of its script. */
const written: Record<string, string[]> = {
  'overlays-dialog--every-look': [
    '<Dialog v-model="modelValue" label="One" wide />',
    'const modelValue = ref(true)',
  ],
  'values--few': ['<Probe label="Save" />'],
  'values--many': [
    '<Probe\n  label="Save"\n  wide\n  :max-rows="3"\n  data-id="x"\n  @pick="() => {}"\n>Text</Probe>',
  ],
  'values--rest': [`<Probe label="Save" :value="{ tone: 'plain' }">Inside</Probe>`],
  'values--big-list': [
    '<Probe :value="value" :other="other" />',
    'const value = ref([',
    "  { name: 'Apple', stock: 12, origin: 'Spain' },",
  ],
  'values--constructors': [
    '<Probe :value="value" :other="other" />',
    'const value = new Date(0)',
    "const other = ref(new Map([['a', new Set([1n])]]))",
  ],
  'values--references': [
    '<Probe :value="value" :other="other" :icon="Icon" @pick="() => {}" />',
    'const value = ref(fruits)',
    'const other = ref(fruits[1])',
    "import { fruits, Star as Icon } from '@acme/kit'",
  ],
  'values--code': [
    '<Probe :format="format" :value="value" />',
    "const unit = 'kg'",
    'const format = (count: number) => count + unit',
  ],
  'values--empty-spy': ['<Probe :format="format" />', 'function format(..._args: any[]): any {}'],
  'values--spy-with-a-body': ['<Probe :format="format" />', 'const format = (count: number) => count + 1'],
  'values--assets': [
    '<img :src="dot" /><img :src="user.avatar" /><img :src="other" />',
    "import dot from './dot.svg'",
    'const user = { avatar: dot }',
    "const other = require('./dot.svg') + '#a'",
  ],
  'values--enum': ['<Probe :max-rows="Rows.Many" :value="2" />', 'enum Rows { Few = 2, Many = 9 }'],
  'values--mapped-matrix': ['<Probe :icon="Icon" />'],
  'values--slot-function': [
    '<Probe><component :is="defaultValue" /></Probe>',
    "const defaultValue = () => 'Made'",
  ],
  'values--only-default': ['<Probe>Body</Probe>'],
  'values--slots': [
    '<Probe>\n  <template #default>Body</template>\n  <template #footer><Icon /></template>\n</Probe>',
  ],
  'values--large': ['<Probe label="Size" :max-rows="9">Large at 1</Probe>'],
  'live--compared-items': [
    '<Picker v-model="chosen" :options="towns" />',
    "const towns = reactive([{ name: 'Oslo' }, { name: 'Lima' }])",
  ],
  'live--result': [
    `<Probe :label="onCheck('ab') ? 'Long' : 'Short'" @pick="() => {}" />`,
    'const onCheck = (text) => text.length > 1',
  ],
  'live--kebab-model': ['<Pager v-model:page-count="pageCount" />', 'const pageCount = ref(5)'],
  'live--undeclared-model': ['<Fold v-model:open="open" title="More" />'],
  'live--unset-boolean': ['<Fold title="More" :pinned="undefined" />'],
  'live--awaits': ['<Suspense>\n  <Late />\n</Suspense>'],
  'live--lazy': ['<LazyGrid mark="tick" />'],
  'live--dotted-slot': ['<Grid>\n  <template #row.total>12</template>\n</Grid>'],
  'live--nodes': ['<Grid><em class="x">One</em><em>Two</em></Grid>'],
  'live--omitted': ['<Probe label="Save" @pick="() => {}" />'],
  'typed--slot-arg': ['<Menu @close="() => {}">Hi</Menu>'],
  'typed--dead-branches': ['<Menu size="large" :level="1">\n  Hi\n</Menu>'],
  'typed--all-args': [
    '<Menu :size="values.size" @close="grow(values)">Hi</Menu>',
    "const values = ref<any>({ size: 'small' })",
  ],
  'options--no-body': ['<Probe label="Go" />', '  components: { Probe },'],
  'components--options-api': ['<button @click="clicks++">Save {{ clicks }}</button>'],
}

test.each(Object.entries(written))('%s reads as a person would write it', (id, [markup, ...lines]) => {
  const code = sampleOf(id).code!
  expect(blockOf('template', code).replace(/^ {2}/gm, '')).toBe(markup)
  expect(blockOf('script', code).split('\n')).toEqual(expect.arrayContaining(lines))
})

test('nothing of Storybook is left in any Usage', () => {
  const traces = /<Story|<Chapter|\bargs\.(?!label }}<\/b>|label">)|define(Meta|Args)|storybook|vueSfc/i
  // Code that takes the args as one object gets that object.
  const codes = samples.map(({ code = '' }) =>
    code.includes('const args = reactive(') ? code.replaceAll('args.', '') : code,
  )
  expect(codes.filter((code) => traces.test(code))).toEqual([])
})
