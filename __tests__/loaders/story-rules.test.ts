import { bundle, storyProject, type Bundle } from '../support/bundle'
import { errorOf, modelOf } from '../support/compile'

const library = `import { reactive } from 'vue'
let calls = 0
export const next = () => ++calls
export const people = [{ name: 'Ann' }]
export const createCart = () => reactive({ n: 0, add() { this.n++ } })
export const createLog = () => ((lines) => ({ lines, add: () => lines.push(1) }))([])
export const useSorted = (rows) => rows.sort()
export const spy = () => Object.assign(() => {}, { mock: {} })`

const file = (script: string, markup: string, fields = '') => `<script setup>
import { reactive, ref } from 'vue'
import { createCart, createLog, next, people, spy, useSorted } from './library'
${script}
</script>
<template><Story ${fields} v-slot="{ args, context }">${markup}</Story></template>`

/** A file, its text after a click on the first and on the second mount, and the warning that it gives. */
const cases: Record<string, [text: string, first: string, second: string, warning?: RegExp]> = {
  'a value that differs on each call is the same in a field and in the markup': [
    file(
      'const ids = []\nids.push(next())\nconst id = next()',
      '{{ ids[0] === args.first }} {{ id === args.id }}',
      ':args="{ first: ids[0], id }"',
    ),
    'true true',
    'true true',
  ],
  'a spy inside data is one object, and the data is each story’s own': [
    file(
      'const all = { onSave: spy(), list: [] }\nconst state = reactive(all)',
      '<b @click="state.list.push(1)">{{ all.onSave === args.onSave }} {{ state.list.length }}</b>',
      ':args="all"',
    ),
    'true 1',
    'true 1',
  ],
  'a play function sees what the markup wrote': [
    file(
      'const log = []\nconst play = () => log.length\nconst seen = ref()',
      '<b @click="log.push(1), (seen = context.parameters.play())">{{ seen }}</b>',
      ':play="play" :parameters="{ play }"',
    ),
    '1',
    '2',
  ],
  'an update from a child that was handed $attrs is written back': [
    `<script setup>
import { h } from 'vue'
const Inner = { props: ['n'], emits: ['update:n'], render() { return h('b', { onClick: () => this.$emit('update:n', this.n + 1) }, this.n) } }
const Outer = { props: ['n'], render() { return h(Inner, { n: this.n, ...this.$attrs }) } }
</script>
<template><Story :component="Outer" :args="{ n: 1 }" /></template>`,
    '2',
    '2',
  ],
  'a part of an import stays that object': [
    file('const chosen = people[0]', '{{ people.includes(chosen) }}', ':args="{ chosen }"'),
    'true',
    'true',
  ],
  'a store that a field uses is shared, with a warning': [
    file('const cart = createCart()', '<b @click="cart.add()">{{ cart.n }}</b>', ':args="{ cart }"'),
    '1',
    '2',
    /SHARED_STATE src\/\w+\.stories\.vue:4:7\nAn earlier story has changed cart/,
  ],
  'data is not cut off from a function that holds it': [
    file(
      'const log = createLog()\nconst n = ref()',
      '<b @click="log.add(), (n = log.lines.length)">{{ n }}</b>',
      ':args="{ log }"',
    ),
    '1',
    '2',
    /SHARED_STATE/,
  ],
  'a composable that changes a field’s constant is reported': [
    file('const rows = [2, 1]\nuseSorted(rows)\nrows.push(0)', '{{ rows.join() }}', ':args="{ rows }"'),
    '1,2,0',
    '1,2,0',
    /FIELD_MISSES_CHANGE src\/\w+\.stories\.vue:5:1/,
  ],
  'a getter of an arg follows its object': [
    file(
      '',
      '<b @click="args.user.name += 1">{{ args.user.upper }}</b>',
      `:args="{ user: { name: 'a', get upper() { return this.name.toUpperCase() } } }"`,
    ),
    'A1',
    'A1',
  ],
  'a set and a map in args are each mount’s own': [
    file(
      '',
      '<b @click="args.open.add(args.open.size), args.byId.set(args.byId.size, 1)">{{ args.open.size }} {{ args.byId.size }}</b>',
      ':args="{ open: new Set(), byId: new Map() }"',
    ),
    '1 1',
    '1 1',
  ],
}

let page: ReturnType<Bundle['run']>

beforeAll(async () => {
  const texts = Object.values(cases).map(([text]) => text)
  const project = storyProject({
    'src/library.js': library,
    ...Object.fromEntries(texts.map((text, at) => [`src/c${at}.stories.vue`, text])),
    'src/all.js': texts.map((_, at) => `export * as c${at} from './c${at}.stories.vue'\n`).join(''),
  })
  const built = await bundle(project, ['src/all.js'], { stories: true })
  expect([built.errors, built.warnings]).toEqual([[], []])
  page = built.run('src/all.js')
})

test.each(Object.entries(cases).map(([name, it], at) => [name, at, it] as const))(
  '%s',
  async (_, at, [, first, second, warning]) => {
    const shown: unknown[] = []
    while (shown.length < 2) {
      const element = page.mountStory('Default', page.exports[`c${at}`])
      element.querySelector('b')?.click()
      await page.window.Vue.nextTick()
      shown.push(element.textContent)
    }
    expect([shown, page.problems.splice(0)]).toEqual([
      [first, second],
      warning ? [expect.stringMatching(warning)] : [],
    ])
  },
)

test('a field that reads a story of its file is an error at that name', () => {
  const text =
    '<template><Story title="Base">a</Story><Story title="More" :args="{ ...Base.args }">b</Story></template>'
  expect(errorOf(() => modelOf(text))).toMatchObject({
    code: 'FIELD_USES_STORY',
    place: { column: text.indexOf('Base.') + 1 },
  })
})

test('a field that changes a constant is a warning, and one that changes a copy is not', () => {
  const codesFor = (value: string) =>
    modelOf(file('const rows = [2, 1]', 'a', `:args="{ rows: ${value} }"`)).warnings.map(({ code }) => code)
  expect([codesFor('rows.sort()'), codesFor('[...rows].sort()')]).toEqual([['SHARED_STATE'], []])
})
