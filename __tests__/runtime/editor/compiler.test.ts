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
  { small as tiny } from '../helpers/sizes'`,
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
  ['\n<template lang="pug">p Hi</template>', 2, 'An edit cannot be in pug.'],
  [
    '<template>x</template>\n<script src="./a.js"></script>',
    2,
    'An edit cannot load a script from another file.',
  ],
  ['<Tag />', undefined, 'There is nothing to show.'],
  ['<template>\n{{ a b }}</template>', 2, 'Error parsing JavaScript expression'],
])('refuses %j', (text, line, message) => {
  const problem = compile(text)
  expect([Object(problem).line, Object(problem).message]).toEqual([line, expect.stringContaining(message)])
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
