import { describeSfc } from '../../compiler/emit/component-source'
import { entriesByImport } from '../../compiler/emit/import-table'
import { SourceText } from '../../compiler/text/source-text'

/** Each entry of an SFC's table, as `from name`. */
function tableOf(text: string, isEditable = true) {
  const source = new SourceText('src/A.vue', text)
  const { tableImports } = describeSfc(source, () => source, { packageImports: {}, isEditable })
  return tableImports?.map(({ from, name = '' }) => `${from} ${name}`.trim())
}

test('reads no import that may be a type, or that the builder may never resolve', () => {
  const text = `<script lang="ts">
import { Exported } from './exported'
export type { Exported }
</script>
<script setup lang="ts">
import { ref } from 'vue'
import { Row, rows, type Cell } from './rows'
import Unused from './Unused.vue'
import Shown from './Shown.vue'
import { $ref } from 'vue/macros'
const first: Row = $ref(rows[0])
try { require('optional') } catch {}
const far = () => import(/* webpackIgnore: true */ '/far.js')
const near = () => import('./near')
</script>
<template><shown @click="near" @focus="far" :a="require('./a.png')" /><img src="@/b.png" /><img src="/static.png" /></template>`
  expect(tableOf(text)).toEqual([
    './exported',
    './rows rows',
    './Unused.vue',
    './Shown.vue default',
    './near ()',
    './a.png ()',
    '@/b.png default',
  ])
  expect(tableOf(text, false)).toBeUndefined()
})

test('has no value that the file does not read, not even a component', () => {
  const text = "<script setup>import Spare from './Spare.vue'\nimport { gone } from './old'</script>"
  expect(tableOf(text)).toEqual(['./Spare.vue', './old'])
})

test('has the value of an import with attributes, and repeats them', () => {
  const text = "<script setup>import data from './data.json' with { type: 'json' }\nuse(data)</script>"
  const source = new SourceText('src/A.vue', text)
  const { tableImports } = describeSfc(source, () => source, { packageImports: {}, isEditable: true })
  expect(entriesByImport(tableImports!).statements).toEqual([
    'import vueSfc_data from "./data.json" with { type: "json" }',
  ])
})

/** The code by which the table of an SFC reads `it`, or loads a module. */
function readOf(script: string, markup = '', clause = "{ it, isDebug } from './lib'"): string | undefined {
  const text = `<script setup lang="tsx">import ${clause}\n${script}</script><template>${markup}</template>`
  const source = new SourceText('src/A.vue', text)
  const { tableImports } = describeSfc(source, () => source, { packageImports: {}, isEditable: true })
  const entry = tableImports?.find(({ local, name }) => local === 'it' || name === '()')
  return entry?.code?.replace(/vueSfc_?|\[globalThis.*?, |"/g, '')
}

describe('reads as the author did', () => {
  const namespace = "* as it from './lib'"
  const json = "it from './lib.json'"
  const star = '{ get star() { return it.star } }'

  test.each([
    ['a member', 'use(it.star)', '', undefined, star],
    ['a member behind a cast', 'use((it as any).star!)', '', undefined, star],
    ['a pattern', 'const { star } = it; use(star)', '', undefined, star],
    ['a tag of a namespace', '', '<it.star />', namespace, star],
    ['a tag in JSX', 'use(<it.star></it.star>)', '', namespace, star],
    ['a namespace in markup', '', '{{ it.star }}', namespace, star],
    ["a module's function", 'it.star()', '', namespace, star],
    ['a method', 'it.send(1)', '', undefined, '{ send: (...Args) => it.send && it.send(...Args) }'],
    ['JSON', 'use(it.a[0])', '', json, '{ get a() { return { get 0() { return it.a[0] } } } }'],
    ['a rest pattern', 'const { star, ...rest } = it; use(rest)', '', namespace, 'it'],
    ['a computed key', 'use(it[key], it.star)', '', namespace, 'it'],
    ["a parameter's default", 'use(({ icon = it.star }) => icon)', '', namespace, star],
    ['a computed key of a pattern', 'use(({ [it.star]: icon }) => icon)', '', namespace, star],
    ['a write', 'it.count++', '', undefined, 'it'],
    ['a write by a loop', 'for (it.count of [1, 2]) use()', '', undefined, 'it'],
    ['a list', 'use(it.slice(0, 3), it.length, it[0])', '', undefined, 'it'],
    ['what may be a ref in markup', '', '{{ it.star }}', undefined, 'it'],
    ['a namespace behind a question mark', 'use(it?.star)', '', namespace, star],
    ['what may be missing', 'use(it?.star)', '', undefined, 'it'],
  ])('%s', (_, script, markup, clause, code) => expect(readOf(script, markup, clause)).toBe(code))

  test.each([
    ['const unread = { it }', 'undefined'],
    ['function unused() { it() }', 'undefined'],
    ['const unread = /* @__PURE__ */ make(it)', 'undefined'],
    ['const unread = setUp(it)', 'it'],
    ['if (import.meta.env.DEV) it()', 'import.meta.env.DEV ? it : undefined'],
    ['import.meta.hot?.accept(it)', 'import.meta.hot?.accept ? it : undefined'],
    ['function log() { it() }; __DEV__ && isOpen() && log()', '__DEV__ ? it : undefined'],
    ['const QUIET = true; use(() => { if (QUIET) return; it() })', '!(true) ? it : undefined'],
    ['use(isDebug ? 1 : it)', '!isDebug ? it : undefined'],
    ['if (isDebug) it(); use(it)', 'it'],
    ['if (isDebug.value || window.innerWidth > 9) it()', 'it'],
    ['use((isDebug) => isDebug && it)', 'it'],
    ['function a() { b() }; function b() { a(); it() }; a()', 'it'],
  ])('%s', (script, code) => expect(readOf(script)).toBe(code))

  test.each([
    ["use(import('./late'))", '() => import(./late)'],
    ["if (import.meta.env.DEV) import('./late')", undefined],
    ["const unused = () => import('./late')", undefined],
    ...["const { a } = await import('./late')", "import('./late').then((late) => late.a)"].map((script) => [
      script,
      'async () => { const { a: Export0 } = await import(./late); return { a: Export0 } }',
    ]),
  ])('%s', (script, code) => expect(readOf(script!)).toBe(code))
})

test('has the names and tags that a plugin may supply, and none that a compiler or the browser does', () => {
  const text = `<script setup>
const props = defineProps(['size'])
const cart = useCart(window, process.env.A, module.hot, __webpack_public_path__)
</script><template><base-card :a="cart" :c="package" :d="default" :b="$t(shout(1))"><i v-for="it in 2">{{ it }}</i></base-card></template>`
  expect(tableOf(text)).toEqual(['{} useCart', '{} shout', '<> base-card'])
})
