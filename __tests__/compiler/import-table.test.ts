import { describeSfc } from '../../compiler/emit/component-source'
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
<template><shown :a="require('./a.png')" /><img src="@/b.png" /><img src="/static.png" /></template>`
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

test('has a component that JavaScript imports and does not use', () => {
  const text = "<script setup>import Spare from './Spare.vue'\nimport { gone } from './old'</script>"
  expect(tableOf(text)).toEqual(['./Spare.vue default', './old'])
})

test('has the names and tags that a plugin may supply, and none that a compiler or the browser does', () => {
  const text = `<script setup>
const props = defineProps(['size'])
const cart = useCart(window, process.env.A, module.hot, __webpack_public_path__)
</script><template><base-card :a="cart" :c="package" :d="default" :b="$t(shout(1))"><i v-for="it in 2">{{ it }}</i></base-card></template>`
  expect(tableOf(text)).toEqual(['{} useCart', '{} shout', '<> base-card'])
})
