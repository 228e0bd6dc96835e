import { bundle, storyProject, type Bundle } from '../support/bundle'
import { errorOf, modelOf } from '../support/compile'

const library = `import { inject, provide, reactive } from 'vue'
let calls = 0
export const next = () => ++calls
export const people = [{ name: 'Ann' }]
export const pets = [{}]
export const toys = [{ n: 0 }]
export const zoo = { pets: [{}], first() { return this.pets[0] } }
export const createCart = () => reactive({ n: 0, add() { this.n++ } })
export const createLog = () => ((lines) => ({ lines, add: () => lines.push(1) }))([])
export const polish = (rows) => rows.forEach((row) => (row.n += 10))
export const share = (rows) => provide('rows', rows)
export const shareAndSort = (rows) => share(rows.sort())
export const Shared = { setup: () => ((rows) => () => String(rows))(inject('rows', 'none')) }
export const createPager = (rows) => reactive({ page: 0, size: rows.length })
export const useSorted = (rows) => rows.sort()
export const spy = () => Object.assign(() => {}, { mock: {} })`

const file = (script: string, markup: string, fields = '') => `<script setup>
import { reactive, ref } from 'vue'
import { createCart, createLog, createPager, next, people, polish, share, shareAndSort, Shared, spy, useSorted } from './library'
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
  'the mark that the channel of Storybook 8.6 leaves on an instance is no change': [
    file(
      'const cart = new (class Cart {\nn = 1\n})()',
      `<b @click="Object.assign(cart, { '_constructor-name_': 'Cart' })">{{ cart.n }}</b>`,
      ':args="{ cart }"',
    ),
    '1',
    '1',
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
    file(
      'const rows = [2, 1]\nuseSorted(rows)',
      '{{ rows.join() }} {{ args.first }}',
      ':args="{ first: rows[0] }"',
    ),
    '1,2 2',
    '1,2 2',
    /FIELD_MISSES_CHANGE src\/\w+\.stories\.vue:5:1/,
  ],
  'state that is made above a change of its constant is reported': [
    file('const rows = [1]\nconst size = ref(rows.length)\nrows.push(2)', '{{ size }}', ':args="{ rows }"'),
    '2',
    '2',
    /EARLY_READ src\/\w+\.stories\.vue:5:7\nThis statement reads rows/,
  ],
  'state that is made above a call which changes nothing is not': [
    file('const rows = [1]\nconst size = ref(rows.length)\nnext(rows)', '{{ size }}', ':args="{ rows }"'),
    '1',
    '1',
  ],
  'an import that builds a constant does so once': [
    file('const rows = [{ n: 1 }]\npolish(rows)', '{{ rows[0].n }} {{ args.n }}', ':args="{ n: rows[0].n }"'),
    '11 11',
    '11 11',
  ],
  'a call that changes no constant runs in each story': [
    file(
      'const rows = [1]\nshare(rows)\nconst pager = createPager(rows)\npager.page++',
      '<b @click="pager.page++"><Shared /> {{ pager.page }}</b>',
      ':args="{ rows }"',
    ),
    '1 2',
    '1 2',
  ],
  'a call that both builds a constant and provides is reported': [
    file(
      'const rows = [2, 1]\nshareAndSort(rows)',
      '{{ args.first }} <Shared />',
      ':args="{ first: rows[0] }"',
    ),
    '1 none',
    '1 none',
    /FIELD_USES_STATE src\/\w+\.stories\.vue:5:1\n.*provide\(\)/,
  ],
  'a function that a statement has put into a constant works on the file’s own, with a warning': [
    file(
      'const rows = [{}]\nrows[0].add = () => rows.push({})\nconst n = ref()',
      '<b @click="rows[0].add(), (n = rows.length)">{{ n }}</b>',
      ':args="{ rows }"',
    ),
    '1',
    '2',
    /SHARED_STATE src\/\w+\.stories\.vue:4:7/,
  ],
  'so does a function that a call in a field has made': [
    file(
      'const rows = [{}]\nconst adder = (list) => () => list.push({})\nconst n = ref()',
      '<b @click="args.add(), (n = rows.length)">{{ n }}</b>',
      ':args="{ add: adder(rows) }"',
    ),
    '1',
    '2',
    /SHARED_STATE src\/\w+\.stories\.vue:4:7/,
  ],
  'data with a date and a function of its own is each story’s own': [
    file(
      'const form = { day: new Date(0), n: 0, check: () => true }\nconst state = reactive(form)',
      '<b @click="state.n++">{{ args.form.n }}</b>',
      ':args="{ form }"',
    ),
    '1',
    '1',
  ],
  'an arg and a constant are one object, and each mount’s own': [
    file(
      'const rows = [{ n: 1 }]\nconst first = ref(rows[0])',
      '<b @click="args.rows[0].n++">{{ first.n }} {{ first === args.rows[0] }}</b>',
      ':args="{ rows }"',
    ),
    '2 true',
    '2 true',
  ],
  'an import that only args read is each mount’s own': [
    file('', '<b @click="args.people[0].name += 1">{{ args.people[0].name }}</b>', ':args="{ people }"'),
    'Ann1',
    'Ann1',
  ],
  'an arg is the export that the script reads from a namespace, and any other export is copied': [
    file(
      "import * as all from './library'\nconst first = ref(all.pets[0])",
      '<b @click="args.toys[0].n++">{{ first === args.pets[0] }} {{ args.toys[0].n }}</b>',
      ':args="{ pets: all.pets, toys: all.toys }"',
    ),
    'true 1',
    'true 1',
  ],
  'an arg is the member that a method of an import hands out': [
    file(
      "import { zoo } from './library'\nconst first = ref(zoo.first())",
      '{{ first === args.pets[0] }}',
      ':args="{ pets: zoo.pets }"',
    ),
    'true',
    'true',
  ],
  'an arg is the constant that a play function reads': [
    file(
      'const rows = [{}]\nconst first = ref(rows[0])',
      '{{ first === args.rows[0] }}',
      ':args="{ rows }" :play="() => rows"',
    ),
    'true',
    'true',
  ],
  'an arg is the item of its story’s v-for': [
    file(
      '',
      '{{ args.rows.includes(it.rows[0]) }}',
      'v-for="it in [{ rows: [{}] }]" :args="{ rows: it.rows }"',
    ),
    'true',
    'true',
  ],
  'the cells of a matrix share the objects of the args and the script': [
    file(
      'const rows = [{}, {}]\nconst last = ref(rows[1])',
      '{{ args.rows.indexOf(args.row) }} {{ args.row === last }};',
      ':args="{ rows }" :matrix="{ row: rows }"',
    ),
    'row: {}row: {}0 false;1 true;',
    'row: {}row: {}0 false;1 true;',
  ],
  'a frozen constant stays frozen, and is one object with its arg': [
    file(
      'const rows = Object.freeze([Object.freeze({})])\nconst first = ref(rows[0])',
      '{{ first === rows[0] }} {{ first === args.rows[0] }}',
      ':args="{ rows }"',
    ),
    'true true',
    'true true',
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
let problemsOfLoading: string[]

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
  problemsOfLoading = page.problems.splice(0)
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
    const ofLoading = problemsOfLoading.filter((it) => it.includes(`/c${at}.`) || !/\/c\d+\./.test(it))
    expect([shown, [...ofLoading, ...page.problems.splice(0)]]).toEqual([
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
