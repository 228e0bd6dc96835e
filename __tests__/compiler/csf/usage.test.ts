import { blockOf } from '../usage/print'
import { sourceOf, usageOf } from './run'

const scriptOf = (...given: Parameters<typeof usageOf>) => blockOf('script', usageOf(...given))

test('a bound template becomes one standalone SFC', () => {
  const file = `import { ref } from 'vue'
import Dialog from './Dialog.vue'
import Other from './Other.vue'

export default { component: Other }

const Template = (args) => ({
  components: { Dialog },
  setup() {
    const open = ref(false)
    return { args, open }
  },
  template: \`
    <button @click="open = true">Open</button>
    <Dialog v-bind="args" v-model="open" />
  \`,
})
export const Test = Template.bind({})
Test.args = { tone: 'danger' }

export const Next = {}
`
  expect(sourceOf(file)).toMatchObject({
    files: [{ name: 'Test.stories.js', text: file, lines: [18, 19] }],
    usage: {
      code: `<script setup>
import { ref } from 'vue'
import Dialog from './Dialog.vue'

const open = ref(false)
</script>

<template>
  <button @click="open = true">Open</button>
  <Dialog tone="danger" v-model="open" />
</template>
`,
    },
  })
  expect(usageOf(file, { args: { tone: 'calm' } })).toContain('<Dialog tone="calm"')
  expect(usageOf(`\uFEFF${file.replaceAll('\n', '\r\n')}`)).toBe(usageOf(file))
})

test('the Options API becomes refs and functions', () => {
  const script = scriptOf(`const rows = [1]
export const Test = () => ({
  data: () => ({ rows, text: '', unused: 1 }),
  computed: { count() { return this.rows.length } },
  methods: {
    save(text) {
      this.text = text
      this.$refs.field.focus()
    },
  },
  template: '<input ref="field" @input="save" />{{ count }}',
})`)
  expect(script).toBe(`import { ref, computed } from 'vue'

const rows = [1]

const field = ref()
const localRows = ref(rows)
const localText = ref('')
const count = computed(() => localRows.value.length)

function save(text) {
  localText.value = text
  field.value.focus()
}`)
})

test('an arg that the script writes is a ref, and one that it reads is its value', () => {
  const usage = usageOf(`export const Test = {
  args: { count: 1, step: 2 },
  render: (args) => ({
    setup: () => ({ args, add: () => (args.count += args.step) }),
    template: '<b @click="add">{{ args.count }}</b>',
  }),
}`)
  expect(blockOf('script', usage)).toContain('const count = ref(1)\n\nconst add = () => (count.value += 2)')
  expect(usage).toContain('<b @click="add">{{ count }}</b>')
})

test('keeps what sets up every story, and nothing that is there for Storybook', () => {
  const script = scriptOf(`import './theme.css'

const icons = new Set()
const options = Object.keys({ a: 1 })
icons.add('star')
export default { argTypes: { icon: { options } } }
export const Test = () => ({ setup: () => ({ icons }), template: '<b>{{ icons.size }}</b>' })
Object.assign(Test, { tags: [] })`)
  expect(script).toBe("import './theme.css'\n\nconst icons = new Set()\nicons.add('star')")
})

test('imports hold beside the story file when the template is in another folder', () => {
  const files = {
    'shared/list.js': `import List from './List.vue'
import Icon from '../src/Icon.vue'
export const render = (args) => ({ components: { List, Icon }, setup: () => ({ args }), template: '<List v-bind="args"><Icon /></List>' })`,
  }
  const file = `import { render } from '../shared/list.js'
import Icon from './Icon.vue'
const rows = [{ id: 1 }]
export const Test = { render, args: { rows } }`
  expect(sourceOf(file, { files }).files.map(({ name }) => name)).toEqual(['Test.stories.js'])
  expect(scriptOf(file, { files }).split(/\n+/)).toEqual([
    "import { reactive } from 'vue'",
    "import List from '../shared/List.vue'",
    "import Icon from './Icon.vue'",
    'const rows = reactive([{ id: 1 }])',
  ])
  expect(scriptOf(file, { files, packageImports: { shared: '@acme/ui' } })).toContain(
    "import { List } from '@acme/ui'",
  )
})

test('keeps a call that changes a constant through a function', () => {
  const script = scriptOf(`const rows = []
const fill = () => rows.push(1)
fill()
export const Test = () => ({ setup: () => ({ rows }), template: '<b>{{ rows }}</b>' })`)
  expect(script).toBe('const rows = []\nconst fill = () => rows.push(1)\nfill()')
})

test('keeps what a render function changes through another name, and not what builds its template', () => {
  const script = scriptOf(`export const Test = () => {
  const rows = ['head', 'a']
  const same = rows
  same.push('b')
  const head = rows.shift()
  const tags = []
  tags.push('<i />')
  return { setup: () => ({ rows }), template: \`<b>{{ rows }}\${tags.join('')}</b>\` }
}`)
  expect(script).toBe(
    "const rows = ['head', 'a']\nconst same = rows\nsame.push('b')\nconst head = rows.shift()",
  )
})

test("leaves out a timer of another story's data", () => {
  const file = (exposed: string) => `import { ref } from 'vue'
const ticks = ref(0)
setInterval(() => ticks.value++, 1000)
export const Clock = () => ({ setup: () => ({ ticks }), template: '<b>{{ ticks }}</b>' })
export const Test = () => ({ setup: () => ({ ${exposed} }), template: '<b>{{ shown }}</b>' })`
  expect(scriptOf(file('shown: 1'))).toBe('const shown = 1')
  expect(scriptOf(file('shown: ticks')).split('\n')).toContain('setInterval(() => ticks.value++, 1000)')
})

test('an unread constant of a setup stays only if its code does something', () => {
  const script = scriptOf(`const count = () => 1
export const Test = () => ({
  setup() {
    const rows = []
    const count = () => rows.push(1)
    const now = new Date()
    const size = count()
    return { rows }
  },
  template: '<b>{{ rows }}</b>',
})`)
  expect(script).toBe('const rows = []\nconst count = () => rows.push(1)\nconst size = count()')
})

test('declares a component that a function is given under a name in lower case', () => {
  const script = scriptOf(`import Card from './Card.vue'
const show = (example) => () => ({ components: { example }, template: '<example />' })
export const Test = show(Card)`)
  expect(script).toBe("import Card from './Card.vue'\n\nconst Example = Card")
})

test('a relative address stays text, as it is in a string template', () => {
  expect(usageOf(`export const Test = () => ({ template: '<img src="./a.png">' })`)).toContain(
    `<img :src="'./a.png'">`,
  )
})

test('names a hook that a helper adds, and decorators', () => {
  const { usage } = sourceOf(`const story = () => ({ template: '<b />' })
export const Test = { decorators: [(it) => it()], render: () => Object.assign(story(), { mounted() {} }) }`)
  expect(usage).toMatchObject({
    note: 'Usage leaves out its decorators and the mounted hook that other code adds.',
  })
})

test('writes a value out where its declaration would clash with a name of the story', () => {
  const script = scriptOf(`const { rows, args } = { rows: [1], args: {} }
export const Test = {
  args: { ...args, rows },
  render: (args) => ({ setup: () => ({ text: JSON.stringify(args) }), template: '<b>{{ text }}</b>' }),
}`)
  expect(script).toContain('const args = reactive({ rows: [1] })')
})

test("an enum's member is not the story of that name", () => {
  const file = `enum Kind { Test = 'test' }
enum Look { Usual = Kind.Test }
export const Test = () => ({ setup: () => ({ Look }), template: '<b :class="Look.Usual" />' })`
  expect(scriptOf(file, { path: 'src/Test.stories.ts' })).toContain("enum Kind { Test = 'test' }")
})

test.each([
  [`() => ({ template: '<input v-for="a in 2" v-model="a" />' })`, 'v-model cannot be used on v-for'],
  ['() => () => null', 'Return h(), JSX or an object with a template from a function of its own file.'],
  ["() => ({ mixins: [], template: '<b />' })", 'has the option “mixins”'],
  ["() => ({ template: '<b>' })", 'not valid in an SFC. Element is missing end tag.'],
  ["() => ({ template: '<style>b {}</style>' })", 'has a <style> or <script> tag'],
  ["() => ({ ...(() => ({ template: '<b />' }))() })", 'is copied or put together by other code'],
  [
    "() => Object.assign((() => ({ template: '<b />' }))(), { data: () => ({}) })",
    'Other code sets the “data”',
  ],
  ["() => ({ mounted() { track(this) }, template: '<b />' })", 'uses “this” as a whole'],
  [
    "function () { const label = this?.label; return { setup: () => ({ label }), template: '<b>{{ label }}</b>' } }",
    'the “this” of the function that makes it',
  ],
  [
    "function () { return { setup: () => ({ label: this.args.label }), template: '<b>{{ label }}</b>' } }",
    'the “this” of the function that makes it',
  ],
  [
    "() => ({ setup() { if (Math.PI) return {}; return {} }, template: '<b />' })",
    'returns in several places',
  ],
  [
    "(args) => ({ props: Object.keys(args), template: '<b>{{ label }}</b>' })",
    'Storybook passes no args as props',
  ],
  [
    "(args) => ({ setup: () => ({ label: 1, ...args }), template: '<b>{{ label }}</b>' })",
    '“label” is both an arg and state',
  ],
  [
    "(args) => ({ setup: () => ({ ...args }), template: `<b>${'{{ label }}'.repeat(Math.PI)}</b>` })",
    'gives markup that reads “label”',
  ],
  [
    "() => ({ setup: () => ({ all: Base }), template: '<b>{{ all }}</b>' })",
    'It reads “Base”, which is a story',
  ],
])('refuses %s, and says why', (render, reason) => {
  const file = `export const Base = {}\nexport const Test = { args: { label: 'Hi' }, render: ${render} }`
  expect(usageOf(file)).toContain(reason)
})
