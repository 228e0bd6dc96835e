import * as vue from 'vue'
import * as vueCompiler from 'vue/compiler-sfc'
import { renderToString } from 'vue/server-renderer'
import type { ImportTable } from '../../../contract/import-table'
import { compileEdit } from '../../../runtime/editor/compiler'
import type { CompiledEdit } from '../../../runtime/editor/compiler/types'

const Tag = () => vue.h('b', 'tag')
const Card = { name: 'Card' }
const tables: ImportTable[] = [
  {
    path: 'src/shop/Cart.stories.vue',
    entries: [
      ['@acme/ui', 'Tag', 'Tag', Tag],
      ['../Tag.vue', 'default', 'Tag', Tag],
      ['./words', '*', 'words', { hello: 'Hello', default: 'Default' }],
      ['./Card.vue', 'default', 'Card', Card],
      ['./types'],
      ['{}', 'shout', '', (text: string) => text.toUpperCase()],
      ['./cart.css'],
      ['./Late.vue', '()', '', async () => ({ __esModule: true, default: Tag })],
      ['./logo.svg', 'default', '', 'built/logo.svg'],
    ],
  },
  { path: 'src/helpers/template.ts', entries: [['./sizes', 'small', 'tiny', 2]] },
]

const compile = (text: string, original = text) =>
  compileEdit(vueCompiler, {
    text,
    original,
    vue,
    tables,
    built: { scopeId: 'data-v-built' },
    isProduction: false,
  })
const sfc = (script: string, markup: string) =>
  `<script setup lang="ts">\n${script}\n</script><template>${markup}</template>`

function compiled(text: string, original?: string): CompiledEdit {
  const result = compile(text, original)
  if ('severity' in result) throw new Error(result.message)
  return result
}

test.each([
  [
    'the Usage of a .tsx file that needs no JSX',
    sfc("import { Tag } from '@acme/ui'\nconst count: number = 2", '<Tag v-if="count!" />').replace(
      '"ts"',
      '"tsx"',
    ),
    '<b>tag</b>',
  ],
  [
    'a name from the package that Usage shows',
    sfc("import { Tag } from '@acme/ui'", '<Tag />'),
    '<b>tag</b>',
  ],
  [
    'the same by its path, under another name',
    sfc("import Other from '../Tag.vue'", '<Other />'),
    '<b>tag</b>',
  ],
  [
    'any name of a module that is imported whole',
    sfc("import all, { hello } from './words'", '{{ hello }} {{ all }}'),
    'Hello Default',
  ],
  [
    "an import of the template's file, by its path from the story",
    sfc("import { small } from '../helpers/sizes'", '{{ small }}'),
    '2',
  ],
  ...['js', 'ts'].map((lang) => [
    `an import with attributes, in ${lang}`,
    `<script setup lang="${lang}">import all from './words' with { type: 'json' }</script><template>{{ all }}</template>`,
    'Default',
  ]),
  [
    'types and side effects',
    sfc(
      "import { A } from './types'\nimport type { B } from 'any'\nimport './cart.css'\nconst a: A | B = 1",
      '{{ a }}',
    ),
    '1',
  ],
  [
    'a module by import()',
    sfc(
      "import * as Vue from 'vue'\nconst Late = Vue.defineAsyncComponent(() => import('./Late.vue'))",
      '<Late />',
    ),
    '<b>tag</b>',
  ],
  [
    'an asset of the template, and an address that is none',
    '<template><p><img src="./logo.svg"><img src="./new.svg"></p></template>',
    '<p><img src="built/logo.svg"><img src="./new.svg"></p>',
  ],
  [
    'the Options API, with exports',
    "<script lang='ts'>export const n: number = 3\nexport { n as m }\nexport default { data: () => ({ n }) }</script><template>{{ n as number }}</template>",
    '3',
  ],
  [
    'loops without braces',
    sfc('let n = 0\nwhile (n < 2) for (let i = 0; i < 2; i++) n++\ndo n++; while (n < 5)', '{{ n }}'),
    '5',
  ],
  [
    'JavaScript that TypeScript would read as a call',
    "<script setup>import { gone } from './types'\nconst [a, b] = [1, 2]\nconst both = [a < b, b > (a)]</script><template>{{ both.join() }}</template>",
    'true,true',
  ],
  ['a name that a plugin supplies', sfc("const one = shout('a')", "{{ one }}{{ shout('b') }}"), 'AB'],
  [
    'a render function in place of a template',
    "<script>import { h } from 'vue'\nexport default { setup: () => () => h('i') }</script>",
    '<i></i>',
  ],
  [
    'a catch, and loops over lists and keys',
    sfc(
      'let n = 0\nfor (const a of [1, 2]) for (const b in [1]) try { throw a } catch { n += a }',
      '{{ n }}',
    ),
    '3',
  ],
  ["Windows' line ends", sfc('const n = 1\r\nconst m = 2', '{{ n + m }}\r\n'), '3'],
])('runs %s', async (_, text, html) => {
  expect(
    (
      await renderToString(
        vue.createSSRApp(compiled(text).createComponent(() => {}, new AbortController().signal)),
      )
    ).trim(),
  ).toBe(html)
})

test("an edit's timers end with it", async () => {
  const ticks: string[] = []
  const ended = new AbortController()
  const text =
    "<script>export default { start(tick) { setInterval(tick, 0, 'edit'); setTimeout(tick, 0, 'edit') } }</script>"
  const start = (signal: AbortSignal, tick: (word: string) => void) =>
    Object(compiled(text).createComponent(() => {}, signal)).start(tick)
  start(ended.signal, () => ticks.push('ended'))
  ended.abort()
  const running = new AbortController()
  await new Promise((resolve) =>
    start(running.signal, (word) => ticks.push(word) === 3 && resolve(running.abort())),
  )
  expect(ticks).toEqual(['edit', 'edit', 'edit'])
})

test('an edit that exports an imported component does not change that', () => {
  compiled(
    "<script>import Card from './Card.vue'\nexport default Card</script><template>x</template>",
  ).createComponent(() => {}, new AbortController().signal)
  expect(Card).toEqual({ name: 'Card' })
})

test('an unknown import lists each name once, as Usage shows it', () => {
  expect(compile(sfc("\n  import 'other'", 'x'))).toEqual({
    severity: 'error',
    line: 3,
    column: 3,
    message: `An edit cannot import 'other'. It can import all of 'vue', and what the story's file imports:
  { Tag } from '@acme/ui'
  * as words from './words'
  Card from './Card.vue'
  { small as tiny } from '../helpers/sizes'
The addon's option editImports offers further modules.`,
  })
})

test.each([
  [sfc("import { reff } from 'vue'\nreff(1)", 'x'), 2, "An edit cannot import reff from 'vue'."],
  [sfc('\nconst mode = import.meta.env.MODE', 'x'), 3, 'An edit has no import.meta'],
  [
    sfc('const a = 1\ndefineProps({ b: { default: () => a + c } })\nlet c', 'x'),
    3,
    '`defineProps()` in <script setup> cannot reference',
  ],
  [sfc('\nconst tag = <b />', 'x').replace('"ts"', '"tsx"'), 3, 'An edit cannot hold JSX.'],
  ['\n<template lang="pug">p Hi</template>', 2, 'An edit cannot be in pug.'],
  [
    '<template>x</template>\n<script src="./a.js"></script>',
    2,
    'An edit cannot load a script from another file.',
  ],
  ['<Tag />', undefined, 'There is nothing to show.'],
  ['<script setup>const a = 1</script>', undefined, 'There is nothing to show.'],
  ['<script setup>const a = 1</script>\n<p>x</p>', 2, 'There is nothing to show.'],
  ['<template>\n{{ a b }}</template>', 2, 'Error parsing JavaScript expression'],
])('refuses %j', (text, line, message) => {
  const problem = compile(text)
  expect([Object(problem).line, Object(problem).message]).toEqual([line, expect.stringContaining(message)])
})

describe('a typing mistake is told at its line', () => {
  const example = `<script setup lang="ts">
import { computed, ref } from 'vue'
const name = ref('Ann')
const greeting = ref(\`Hello \${name.value}\`)
const poem = \`
Roses are red
\`
const sizes = computed(() => {
  if (name.value) {
    return ['s', 'm']
  }
})
const person = {
  age: 3,
  town: \`Ely\`,
}
</script>

<template>
  <!-- It's a card. -->
  <p title="Card" :id="name">{{ greeting }}</p>
  <Card
    tone="warm"
    @click="() => sizes"
  />
  <input class="wide">
</template>

<style scoped>
p { color: v-bind(name) }
</style>`

  test('and the example itself has none', () => expect(compiled(example).remarks).toEqual([]))

  test.each([
    ["'Ann'", "'Ann", 3, "missing '"],
    ["'Ann')", "'Ann'", 3, 'missing )'],
    ["ref('Ann')", '', 3, 'not finished'],
    ["ref('Ann')", 'window.', 3, 'not finished'],
    ['value}`', 'value}', 4, 'missing `'],
    ['red\n`', 'red', 5, 'missing `'],
    ['`Ely`', '`Ely', 15, 'missing `'],
    ['\n})', '\n}', 8, 'missing )'],
    ['\n  }', '', 9, 'missing }'],
    ["'m']", "'m'", 10, 'missing ]'],
    ['age: 3,', 'age: 3', 14, 'not finished'],
    ['const person', 'export const person', 13, 'Remove the export.'],
    ['const person', '/* const person', 13, 'Unterminated comment'],
    ['const person', '}\nconst person', 13, 'Unexpected token'],
    ['"ts"', '"ts', 1, 'missing "'],
    ['</script>', '</script', 17, 'missing >'],
    [' -->', '', 20, 'missing -->'],
    ['"Card"', '"Card', 21, 'missing "'],
    ['"Card"', 'Card"', 21, 'Unquoted attribute value'],
    ['"Card"', '"Card""', 21, 'This quote belongs to no value'],
    ['"Card"', '“A card”', 21, 'This quote belongs to no value'],
    ['"name"', '"name', 21, 'missing "'],
    ['greeting }}', 'greeting }', 21, 'missing }}'],
    ['{{ greeting }}', '<template #top>x</template>', 21, 'directly inside a component'],
    ['"warm"', '"warm', 23, 'missing "'],
    ['\n  />', '', 22, 'missing >'],
    ['"wide"', '"wide', 26, 'missing "'],
    ['"wide">', '"wide"\n<hr>', 26, 'missing >'],
    ['v-bind(name)', 'v-bind(name 1)', 30, 'Unexpected token'],
  ])('%j as %j', (right, wrong, line, message) => {
    expect(compile(example.replace(right, () => wrong))).toMatchObject({
      line,
      message: expect.stringContaining(message),
    })
  })

  test('markup outside the template is a warning', () => {
    expect(compiled(`${example}\n<b>Lost</b>`, example).remarks).toEqual([
      { severity: 'warning', line: 32, message: expect.stringContaining('<b> is outside <template>') },
    ])
  })
})

describe('code that never ends', () => {
  // Each look at the clock takes a millisecond, so two seconds pass at once.
  beforeEach(() => {
    let now = 0
    jest.spyOn(Date, 'now').mockImplementation(() => now++)
  })
  afterEach(() => jest.restoreAllMocks())

  test.each([
    'const list = [1]; for (const n of list) list.push(n)',
    'const seen = new Set([1]); seen.forEach((n) => seen.add(n + 1))',
    'while (true) { try { for (;;); } catch {} }',
    'try { for (;;); } catch {}',
    'for (;;) try { for (;;); } finally { continue }',
    'const again = () => { try { again() } finally { again() } }; again()',
    'function* all() { for (;;) yield 1 }; [...all()]',
    'while (true) await 0',
    'for await (const n of { [Symbol.iterator]: () => ({ next: Object }) });',
    'const again = () => Promise.resolve().then(again).catch(again); await again()',
  ])('is stopped at its line: %s', async (code) => {
    const edit = compiled(`<script>export default { async run() {\n${code}\n} }</script>`)
    const thrown = await Object(edit.createComponent(() => {}, new AbortController().signal))
      .run()
      .catch((thrown: unknown) => thrown)
    expect(edit.describe(thrown)).toMatchObject({ line: 2, message: expect.stringContaining('was stopped') })
  })
})

describe('a style', () => {
  const styled = (style: string) => `<template><p /></template>\n${style}`
  const scopeOf = (edit: CompiledEdit) =>
    Object(edit.createComponent(() => {}, new AbortController().signal)).__scopeId
  const less = styled('<style scoped lang="less">p { color: @ink }</style>')

  test("in Less keeps the file's scope, and says that it cannot be edited", () => {
    const message = 'A style in Less keeps its compiled form, and cannot be edited here.'
    expect([scopeOf(compiled(less)), compiled(less).css]).toEqual(['data-v-built', ''])
    expect(compiled(less).remarks).toEqual([{ severity: 'note', message }])
    expect(compiled(less.replace('@ink', 'red'), less).remarks).toEqual([
      { severity: 'warning', line: 2, message: `${message} Add a plain <style scoped>.` },
    ])
  })

  test("in plain CSS leaves the file's scope, so that a removed rule is gone", () => {
    const edit = compiled(styled('<style scoped>p { top: 0 }</style>'), less)
    expect(scopeOf(edit)).not.toBe('data-v-built')
    expect(edit.css).toContain(`p[${scopeOf(edit)}]`)
    expect(edit.remarks).toEqual([])
  })

  test('leaves an address of a file to the built rule', () => {
    const edit = compiled(styled('<style scoped>p { top: 0; background: url(./dots.png) }</style>'))
    expect([scopeOf(edit), edit.css.replace(/\s/g, '')]).toEqual(['data-v-built', 'p[data-v-built]{top:0}'])
  })

  test("tells that the file's unscoped rules stay, once they are changed", () => {
    const original = styled('<style>p { top: 0 }</style>')
    expect(compiled(original).remarks).toEqual([])
    expect(compiled(styled(''), original).remarks).toEqual([
      { severity: 'note', message: expect.stringContaining('can override its rules, but not remove them') },
    ])
  })
})
