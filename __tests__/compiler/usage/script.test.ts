import { blockOf, storyUsage } from './print'

const file = (script: string, markup: string, other = '') =>
  `<script setup lang="ts">\n${script}\n</script>\n<template>
<Story title="A" v-slot="{ args }">${markup}</Story>
<Story title="B">${other || 'b'}</Story>
</template>\n`

/** A line that starts with `-` is in the file but not in Usage. */
const cases: [behaviour: string, script: string, markup: string, otherStory?: string][] = [
  ['follows functions to their state', 'const a = 1\n-const b = 2\nfunction f() { return a }', '{{ f() }}'],
  [
    'is not misled by a local of the same name',
    '-const a = 1\nconst f = (a: number) => a',
    '<i v-for="a in f(1)">{{ a }}</i>',
  ],
  ['is not misled by a property or a string', '-const a = 1\nconst b = { a: "a" }', '{{ b.a }}'],
  [
    'keeps the types of types',
    'type A = 1\n-type B = 2\ninterface C extends D { a: A }\ninterface D {}\nconst c = {} as C',
    '{{ c }}',
  ],
  ['keeps a type that the markup casts to', 'type A = 1\n-type B = 2', '{{ 1 as A }}'],
  ['keeps a value that a type is taken from', 'const a = 1\nconst b: typeof a = 1', '{{ b }}'],
  ['keeps what an enum is made of', 'const a = 1\nenum E { A = a }\n-enum F {}', '{{ E.A }}'],
  ['keeps every overload', 'function f(a: 1): 1\nfunction f(a: unknown) { return a }', '{{ f(1) }}'],
  ['keeps a pattern whole', 'const { a, b } = { a: 1, b: 2 }', '{{ a }}'],
  [
    'finds a component by any spelling',
    "import MyBox from './a'\n-import Other from './b'\nimport * as Ui from './c'",
    '<my-box /><Ui.Card />',
  ],
  [
    'finds a directive, and the shorthand of a binding',
    'const vFocus = {}\n-const vOther = {}\nconst maxRows = 1',
    '<i v-focus :max-rows />',
  ],
  [
    "keeps another story's constant that changes this one's state on its way",
    'const a = shallowRef(0)\nconst load = async () => a.value++\nconst b = await load()\nconst c = fetch(1).then(() => a.value++)\nconst d = debounce(() => a.value++)\n-const e = () => a.value++',
    '{{ a }}',
    '{{ b }} {{ c }} {{ d }} {{ e }}',
  ],
  [
    'keeps what sets up a store, which a component may read too',
    "import { useCart } from './a'\nimport { useList } from './b'\nconst a = useCart()\na.add(1)\nconst b = useList()",
    '<Child />',
    '{{ a }} {{ b }}',
  ],
  [
    'keeps an import that provides to a component',
    "import { provideTheme, useForm } from './a'\nconst a = provideTheme()\nconst b = useForm()",
    '<Child />',
    '{{ a }} {{ b }}',
  ],
  [
    'drops the set-up of a store where there is no component',
    "-import { useCart } from './a'\n-const a = useCart()\n-a.add(1)\nconst c = 1",
    '{{ c }}',
    '{{ a }}',
  ],
  ['keeps an import for its effect', "import './theme.css'\n-import a from './a'", 'a'],
  ['keeps an effect that mentions no state', "onMounted(() => console.log('mounted'))", 'a'],
  [
    'drops the effects of another story',
    'const a = shallowRef()\n-const b = shallowRef()\nwatch(a, () => {})\n-watch(b, () => {})',
    '{{ a }}',
    '{{ b }}',
  ],
  [
    'keeps an effect whose handle is stored',
    'const a = shallowRef()\nconst stop = watch(a, () => {})',
    '{{ a }}',
    '{{ stop }}',
  ],
  [
    'keeps an effect that reaches state through functions',
    'const a = shallowRef()\nconst f = () => a.value++\nconst g = () => f()\nonMounted(g)',
    '{{ a }}',
  ],
  [
    'drops an effect that only reads a computed value',
    'const a = shallowRef()\n-const b = computed(() => a.value)\n-watch(b, () => {})',
    '{{ a }}',
    '{{ b }}',
  ],
  [
    'keeps an effect whose state no story shows',
    'const a = shallowRef()\nwatchEffect(() => (document.title = a.value))',
    'a',
  ],
  [
    'keeps a composable that is given its state',
    "import { useDraft } from './a'\nconst a = shallowRef()\nconst draft = useDraft(a)",
    '{{ a }}',
    '{{ draft }}',
  ],
  [
    'drops the composable of another story',
    "-import { useToast } from './a'\n-const toast = useToast()\nconst a = 1",
    '{{ a }}',
    '{{ toast }}',
  ],
  ['keeps a call whose result no one uses', "import { start } from './a'\nconst server = start()", 'a'],
  [
    'keeps the effect on its template ref',
    "const el = useTemplateRef('box')\nonMounted(() => el.value.focus())",
    '<input ref="box" />',
    '{{ el }}',
  ],
  ['provides to a component', "const a = shallowRef()\nprovide('a', a)", '<Child />', '{{ a }}'],
  [
    'provides nothing to plain elements',
    "-const a = shallowRef()\n-provide('a', a)\nconst b = 1",
    '<i>{{ b }}</i>',
    '{{ a }}',
  ],
  [
    'keeps a change with its constant only',
    'const a = [1]\na.push(2)\n-const b = [1]\n-b.push(2)',
    '{{ a }}',
    '{{ b }}',
  ],
  [
    'keeps what it awaits',
    'const a = await fetch("a")\n-const b = await Promise.resolve("b")',
    '{{ a }}',
    '{{ b }}',
  ],
  [
    'keeps a header, and comments with their statements',
    '// Licence\n\n-// Of a.\n-const a = 1 // a\n/** Of b. */\nconst b = 2 // b',
    '{{ b }}',
  ],
  [
    'keeps one blank line where there were any',
    'const a = 1\n\n-const b = 2\n-\nconst c = `\n\n\n`',
    '{{ a + c }}',
  ],
  [
    'drops macros, and what only they use',
    "-import A from './A.vue'\n-// The meta.\n-defineMeta({ component: A })\nconst a = 1",
    '{{ a }}',
  ],
]

test.each(cases)('the script %s', (...[, script, markup, other]) => {
  const usage = storyUsage(file(script.replace(/^-/gm, ''), markup, other))
  expect(blockOf('script', usage)).toBe(script.replace(/^-.*\n?/gm, '').trimEnd())
})

test.each([
  ["import A, { b, c as d, type E } from './a'", '{{ d }}', "import { c as d } from './a'"],
  ["import A, {b, c} from './a';", '<A :c />', "import A, {c} from './a';"],
  ["import A, * as b from './a' with { type: 'json' }", '<A />', "import A from './a' with { type: 'json' }"],
  [
    "import {\n  // Of a.\n  a, // a\n  b, // b\n  c\n} from './a'",
    '{{ a + c }}',
    "import {\n  // Of a.\n  a, // a\n  c,\n} from './a'",
  ],
  ['const a = 1,\n  b = 2,\n  c = 3;', '{{ b + c }}', 'const b = 2,\n  c = 3;'],
  ['const a = 1\nconst b = 2\n;[a].forEach(alert)', 'a', 'const a = 1\n;[a].forEach(alert)'],
  ["import type A from './A.vue'\nconst a = defineArgs<typeof A>({ b: 1 })", '{{ a }}', 'const a = { b: 1 }'],
  [
    "import { fn } from '@storybook/test'\nconst a = { b: fn(), c: fn(() => 1) }",
    '{{ a }}',
    'const a = { b: () => {}, c: () => 1 }',
  ],
  [
    "import { fn } from '@storybook/test'\nconst a = fn()\nconst b = fn()\nb.mockReturnValue(1)\ndefineMeta({ beforeEach: () => a.mockClear() })",
    '{{ a() }}',
    'const a = () => {}',
  ],
  [
    "import { fn } from '@storybook/test'\nconst a = fn()\nconst b = { a }\nb.a.mockReturnValue(1)",
    '{{ b.a() }}',
    "import { fn } from '@storybook/test'\nconst a = fn()\nconst b = { a }\nb.a.mockReturnValue(1)",
  ],
])('%j is cut down for %s', (script, markup, expected) => {
  expect(blockOf('script', storyUsage(file(script, markup)))).toBe(expected)
})

test.each([
  ['', "import { ref } from 'vue'\n\nconst text = ref('a')"],
  ["import { h } from 'vue';\nh('i');", "import { h, ref } from 'vue';\nh('i');\n\nconst text = ref('a');"],
  ["import { ref as state } from 'vue'", "import { ref as state } from 'vue'\n\nconst text = state('a')"],
  [
    'const ref = 1, text = 2\nalert(ref + text)',
    "import { ref as vueRef } from 'vue'\n\nconst ref = 1, text = 2\nalert(ref + text)\n\nconst text2 = vueRef('a')",
  ],
  ['const text = 2', "import { ref } from 'vue'\n\nconst text = ref('a')"],
])('a model gets a ref that clashes with nothing in %j', (script, expected) => {
  const usage = storyUsage(file(script, '<input v-model="args.text" />'), { args: { text: 'a' } })
  expect(blockOf('script', usage)).toBe(expected)
})

test('two scripts become one, with the imports first', () => {
  const plain = '<script lang="ts">\nexport const a = 1\nexport { a as b }\n</script>\n'
  expect(storyUsage(plain + file("import A from './A.vue'", '<A :a />'))).toBe(
    '<script setup lang="ts">\nimport A from \'./A.vue\'\n\nconst a = 1\n</script>\n\n<template>\n  <A :a />\n</template>\n',
  )
})

describe('packageImports', () => {
  const packageImports = { './src/ui/': '@acme/ui', 'src/ui/icons': '@acme/icons', '@/forms': '@acme/forms' }
  test.each([
    [
      "import A from './ui/A.vue'\nimport B, { c } from './ui/my-box/index.vue'",
      "import { A, MyBox as B, c } from '@acme/ui'",
    ],
    [
      "import A from './ui/icons/A.vue'\nimport { B, c } from '@/forms/all'",
      "import { A } from '@acme/icons'\nimport { B, c } from '@acme/forms'",
    ],
    ["import A from './ui-old/A.vue'\nimport B from './ui/b.svg'\nimport * as c from './ui'", undefined],
  ])('rewrites %j', (script, expected = script) => {
    expect(blockOf('script', storyUsage(file(script, '<A /><B :c />'), { packageImports }))).toBe(expected)
  })
})

test("a story on a page gets none of the code that its siblings' fields call", () => {
  const page = `import Tag from './Tag.vue'
import { load } from './rows'

export const Template = () => ({ components: { Tag }, template: '<Tag />' })

<Story name="A"><Tag /></Story>

<Story name="B" args={{ rows: load() }}>{Template.bind({})}</Story>
`
  expect(blockOf('script', storyUsage(page, { path: 'src/Tag.stories.mdx' }))).toBe(
    "import Tag from './Tag.vue'",
  )
})
