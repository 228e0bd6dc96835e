import { blockOf } from '../usage/print'
import { sourceOf, usageOf } from './run'

const ROW = `<script setup>
import Card from './Card.vue'
defineProps(['label'])
</script>

<template>
  <div><Card :label="label" /></div>
</template>
`
const OPTIONS = `<template>
  <Card :label="shown" :size="$attrs.size" />
</template>

<script>
import Card from './Card.vue'
export default {
  components: { Card },
  props: ['prefix'],
  computed: { shown() { return this.prefix + this.$attrs.text } },
  watch: { prefix() {} },
}
</script>
`
const Card = { props: ['label', 'size', 'count'], render: () => null }
const options = {
  examples: {
    'src/Passing.story.vue': ['<template><input v-bind="$attrs" type="text" /></template>', {}],
    'src/Nested.story.vue': [
      `<script>export default { props: ['size'], computed: { box() { return { size: 9, twice() { return this.size * 2 } } } } }</script>
<template><p>{{ box.twice() }}</p></template>`,
      { props: ['size'] },
    ],
    'src/Row.story.vue': [ROW, { props: ['label'] }],
    'src/Options.story.vue': [OPTIONS, { props: ['prefix'], components: { Card } }],
  } satisfies Record<string, [string, object]>,
  files: {
    'src/show.js': `export const show = (args, example) => ({
  components: { example }, setup: () => ({ args }), template: '<example v-bind="args"></example>',
})`,
  },
}
const fileWith = (render: string, args = "label: 'Go'", top = '') => `import { h, ref } from 'vue'
import Options from './Options.story.vue'
import Row from './Row.story.vue'
import { show } from './show.js'
${top}
export const Test = { args: { ${args} }, render: ${render} }`

test.each([
  '(args) => show(args, Row)',
  `(args) => ({ components: { Row }, setup: () => ({ args }), template: '<Row :label="args.label" />' })`,
  `() => ({ components: { Row }, template: '<row label="Go" />' })`,
  '(args) => h(Row, { label: args.label })',
  '(args) => ({ setup: () => () => h(Row, args) })',
  '((Shown) => (args) => h(Shown, args))(Row)',
])('the SFC that is all of %s is the example, and File has it as a tab', (render) => {
  const { usage, files } = sourceOf(fileWith(render), options)
  expect(usage).toEqual({
    code: ROW.replace("defineProps(['label'])\n", '').replace(':label="label"', 'label="Go"'),
  })
  expect(files.map(({ name }) => name)).toEqual(['Test.stories.js', 'Row.story.vue'])
})

test('args are filled into the Options API, and fall through to the root where they mean something', () => {
  const usage = usageOf(
    fileWith('(args) => show(args, Options)', "prefix: '>', text: 'T', size: 'lg', count: 3"),
    options,
  )
  expect(blockOf('template', usage)).toBe('  <Card :label="shown" size="lg" :count="3" />')
  expect(blockOf('script', usage)).toContain(`export default {
  components: { Card },
  computed: { shown() { return '>' + 'T' } },
}`)
})

test('a class falls through to an element, and an arg that means nothing there is named as a stray', () => {
  const { usage } = sourceOf(fileWith('(args) => show(args, Row)', "class: 'wide', tone: 'loud'"), options)
  expect(usage).toEqual({
    code: expect.stringContaining('<div class="wide"><Card /></div>'),
    strays: ['tone'],
  })
})

test.each([
  `() => ({ components: { Row }, template: '<Row /><Row />' })`,
  `() => ({ components: { Row }, setup: () => ({ text: ref('a') }), template: '<Row :label="text" />' })`,
  `() => ({ components: { Row }, setup() { globalThis.signIn() }, template: '<Row />' })`,
])('%s is more than its SFC, and keeps its tag', (render) => {
  expect(usageOf(fileWith(render), options)).toContain("import Row from './Row.story.vue'")
})

test('an arg that falls through wins over an attribute of the root', () => {
  const file = fileWith(
    '(args) => show(args, Passing)',
    "type: 'tel'",
    "import Passing from './Passing.story.vue'",
  )
  expect(blockOf('template', usageOf(file, options))).toBe('  <input type="tel" />')
})

test("an SFC keeps its tag where `this.size` may be another object's", () => {
  const file = fileWith('(args) => h(Nested, args)', 'size: 3', "import Nested from './Nested.story.vue'")
  expect(blockOf('template', usageOf(file, options))).toBe('  <Nested :size="3" />')
})

test('what the story file does at its top level is named', () => {
  const { usage } = sourceOf(fileWith('() => h(Row)', '', 'globalThis.locale = 1'), options)
  expect(usage).toEqual({ code: ROW, note: 'Usage leaves out the statements of its story file.' })
})
