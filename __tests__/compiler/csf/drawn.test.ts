import { blockOf } from '../usage/print'
import { usageOf } from './run'

const HEAD = `import { defineComponent, Fragment, h, reactive, ref, Transition } from 'vue'
import * as Vue from 'vue'
import Card from './Card.vue'
import { format, useField } from './kit.js'
const tones = ['a', 'b']
`
const files = {
  'src/kit.js': 'export const format = (it) => it\nexport const useField = () => ({ value: 1 })',
}

const usageWith = (render: string, args = "text: 'Go'") =>
  usageOf(`${HEAD}export const Test = { args: { ${args} }, render: ${render} }`, {
    path: 'src/Test.stories.tsx',
    files,
  })
const markupOf = (render: string, args?: string) =>
  blockOf('template', usageWith(render, args)).replace(/\n */g, '').trim()
const inSetup = (statements: string, drawn: string) =>
  `() => ({ setup() { ${statements}; return () => ${drawn} } })`

test.each([
  ["(args) => h(Card, args, () => 'Child')", '<Card text="Go">Child</Card>'],
  ['(args) => ({ setup: () => () => h(Card, args) })', '<Card text="Go" />'],
  ["(args) => () => h('p', args.text)", '<p>Go</p>'],
  ['(args) => defineComponent(() => () => <Card {...args} wide />)', '<Card text="Go" :wide="true" />'],
  [
    '({ text, ...rest }) => <Card {...rest}>Say <b>{text}</b> &lt; 2</Card>',
    '<Card>Say <b>Go</b> &lt; 2</Card>',
  ],
  [
    '() => <>{tones.map((tone, at) => <i key={at}>{tone}</i>)}</>',
    '<i v-for="(tone, at) in tones" :key="at">{{ tone }}</i>',
  ],
  ['(args) => <p>{args.text ? <b /> : <i />}{args.none && <u />}</p>', '<p><b /></p>'],
  [
    "() => h(Card, null, { head: () => 'Top', row: ({ item }) => h('b', item.name) })",
    '<Card><template #head>Top</template><template #row="{ item }"><b>{{ item.name }}</b></template></Card>',
  ],
  [
    "() => <Card v-slots={{ head: () => 'Top' }}>Body</Card>",
    '<Card>Body<template #head>Top</template></Card>',
  ],
  [
    inSetup('const n = ref(0)', '<button onClick={() => n.value++}>{n.value}</button>'),
    '<button @click="n++">{{ n }}</button>',
  ],
  [
    inSetup('const form = reactive({ value: 1 })', '<input v-model={form.value} />'),
    '<input v-model="form.value" />',
  ],
  [
    inSetup(
      'const open = ref(true)',
      "h(Card, { open: open.value, 'onUpdate:open': (it) => (open.value = it) })",
    ),
    '<Card v-model:open="open" />',
  ],
  [
    inSetup('const box = ref()', '<Transition><p ref={box} /></Transition>'),
    '<Transition><p ref="box" /></Transition>',
  ],
  ["() => ({ data: () => ({ n: 1 }), render() { return h('b', this.n) } })", '<b>{{ n }}</b>'],
  [
    inSetup('const bad = ref(false)', "<p>Status {bad.value && 'failed'}</p>"),
    '<p>Status <template v-if="bad">failed</template></p>',
  ],
  ['(args) => <p>{args.text.length && <b />}</p>', '<p><b /></p>'],
  ['(args) => <Card>{args.none}</Card>', '<Card></Card>'],
  [
    '() => <p>{tones.map((it) => it + 1)}</p>',
    '<p><template v-for="it in tones">{{ it + 1 }}</template></p>',
  ],
  ['() => <p class="flex\n    gap-2" />', '<p class="flex gap-2" />'],
])('%s becomes a template', (render, markup) => {
  expect(markupOf(render)).toBe(markup)
})

test('code that a template cannot hold moves to the script, which then needs no JSX', () => {
  const drawn = '<Card size={field.value} onPick={(id: string) => { window.alert(id) }} />'
  expect(usageWith(inSetup('const field = useField()', drawn))).toBe(`<script setup lang="ts">
import { computed } from 'vue'
import Card from './Card.vue'
import { useField } from './kit.js'

const field = useField();
const size = computed(() => field.value)
const onPick = (id: string) => { window.alert(id) }
</script>

<template>
  <Card :size="size" @pick="onPick" />
</template>
`)
})

test.each([
  [
    'a call that may give vnodes',
    '(args) => <p>{format(args.text)}</p>',
    "() => <p>{format('Go')}</p>",
    'tsx',
  ],
  [
    'a class that replaces that of a spread',
    "() => h('p', { ...tones, class: 'a' })",
    "() => h('p', { ...tones, class: 'a' })",
    'ts',
  ],
  [
    'statements',
    "() => () => { const a = 1; return h('p', a) }",
    "() => { const a = 1; return h('p', a) }",
    'ts',
  ],
  ['a boolean', '() => <p>{tones.length > 1}</p>', '() => <p>{tones.length > 1}</p>', 'tsx'],
  ['a list of listeners', "() => h('p', { onClick: [format] })", "() => h('p', { onClick: [format] })", 'ts'],
])('with %s, the render function stays in the script', (_, render, code, lang) => {
  const usage = usageWith(render)
  expect(usage).toContain(`<script setup lang="${lang}">`)
  expect(usage).toContain(`const Example = ${code}\n`)
  expect(blockOf('template', usage)).toBe('  <Example />')
})

test.each([
  ['text in place of props', '(args) => h(Card, args.text)'],
  ['a list in place of props', '() => h(Card, tones)'],
  ['an arg that is 0', '(args) => <p>{args.count && <b />}</p>'],
  ['a length that may be 0', inSetup('const rows = ref([])', '<p>{rows.value.length && <b />}</p>')],
  ['a number that may be 0', inSetup('const n = ref(1)', '<p>{n.value && <b />}</p>')],
  ['a boolean inside state', inSetup('const form = reactive({ open: false })', '<p>{form.open}</p>')],
  ['a list inside state', inSetup("const form = ref({ tags: ['a'] })", '<p>{form.value.tags}</p>')],
  ['a call through a namespace', "() => ({ setup: () => () => Vue.h('b') })"],
])('%s is no template', (_, render) => {
  expect(markupOf(render, "text: 'Go', count: 0")).toBe('<Example />')
})

test('an arg that holds a vnode is not printed as text', () => {
  expect(usageWith("(args) => h('p', args.icon)", "icon: h('b')")).toContain(
    "const Example = () => h('p', icon)",
  )
})

test('nor is one inside a list', () => {
  const render = "(args) => h('ul', args.tabs.map((it) => h('li', [it.body])))"
  expect(blockOf('template', usageWith(render, "tabs: [{ body: h('b') }]"))).toBe('  <Example />')
})

test('JSX in a prop gives the script its lang, and imported state stays live there', () => {
  const usage = usageWith('() => () => <Card icon={<b />} size={format.value} />')
  expect(usage).toContain('<script setup lang="tsx">')
  expect(usage).toContain('const icon = <b />\nconst size = computed(() => format.value)\n')
})
