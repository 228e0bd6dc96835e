import { h, inject } from 'vue'
import { ALWAYS } from '../../../contract/usage-plan'
import { propsFromArgs, shapeOf } from '../../../runtime/render/component-shape'
import { blockOf, storyUsage } from './print'

const render = () => h('p')
let ids = 0
const Select = {
  render,
  emits: ['update:search'],
  props: {
    size: { type: String, default: 'md' },
    label: { type: String, required: true, default: '' },
    search: { type: String, default: '' },
    wide: Boolean,
    boxed: { type: Boolean, default: true },
    attrs: { type: Object, default: () => ({ role: 'listbox' }) },
    id: { default: () => ++ids },
    theme: { default: () => inject('theme') },
    onCheck: Function,
  },
}

function usageOf(body: string, args: Record<string, unknown>, options = {}, lang = '') {
  const file = `<script setup${lang}>\nimport Select from './Select.vue'\n</script>\n<template><Story v-slot="{ args }">${body}</Story></template>`
  return storyUsage(file, { args, bindings: { Select }, ...options })
}
const markupOf = (...given: Parameters<typeof usageOf>) => blockOf('template', usageOf(...given)).trim()
const SPREAD = '<Select v-bind="args" />'

test.each([
  [{ size: 'md', wide: false, boxed: true, attrs: { role: 'listbox' } }, '<Select />'],
  [{ size: 'sm', wide: true, boxed: false }, '<Select size="sm" wide :boxed="false" />'],
  [{ label: '', search: '' }, '<Select label="" search="" />'],
  [{ wide: undefined, boxed: undefined }, '<Select :wide="undefined" />'],
  [{ default: 'Hi', title: 'Tip' }, '<Select title="Tip" />'],
])('a spread of %j is %s', (args, expected) => {
  expect(markupOf(SPREAD, args)).toBe(expected)
})

test('a default that counts or injects is never run', () => {
  expect(markupOf(SPREAD, { id: 1, theme: 'dark' })).toBe('<Select :id="1" theme="dark" />')
  expect(ids).toBe(0)
})

test("a default stays where it overrides an object's value", () => {
  expect(markupOf('<Select v-bind="base" :size="args.size" />', { size: 'md' })).toContain(`:size="'md'"`)
})

test('the arg of a slot that the element fills, or that argTypes name, stays out of a spread', () => {
  const body = '<Select v-bind="args"><template #hint>{{ args.hint }}</template></Select>'
  const argTypes = { footer: { table: { category: 'Slots' } } }
  expect(markupOf(body, { hint: 'Hi', footer: 'End' }, { argTypes })).toBe(
    '<Select><template #hint>Hi</template></Select>',
  )
})

test('an omitted arg is as if it were not there', () => {
  const body = '<Select :wide="args.wide" v-bind="args" @focus="args.onFocus($event)" />'
  const args = { wide: true, size: 'sm', onFocus: () => 1 }
  expect(markupOf(body, args, { omit: ['wide', 'onFocus'] })).toBe('<Select size="sm" @focus="() => {}" />')
})

test('a function with no code is empty only where nothing looks at its result', () => {
  const args = { onPick: () => true }
  expect(markupOf(SPREAD, args)).toBe('<Select @pick="() => {}" />')
  expect(() => usageOf('{{ args.onPick() }}', args)).toThrow('“onPick” cannot be written')
  expect(() => usageOf(SPREAD, { onCheck: () => true })).toThrow('“onCheck” cannot be written')
})

test('an object is reactive where a component gets it, and not where it is only shown', () => {
  const args = { user: { name: 'Ann' } }
  expect(usageOf('<Select :user="args.user" />', args)).toContain("const user = ref({ name: 'Ann' })")
  expect(usageOf('<Select :label="args.user.name" :style="args.user" />', args)).not.toContain('ref(')
})

test.each([
  [{ options: ['sm', 'md'] }, "ref<'sm' | 'md'>('sm')"],
  [{ table: { type: { summary: 'string | undefined' } } }, "ref('sm')"],
  [{ table: { type: { summary: 'Size' } } }, "ref<any>('sm')"],
])('in TypeScript, a model with the argType %j is %s', (size, expected) => {
  expect(
    usageOf('<Select v-model="args.size" />', { size: 'sm' }, { argTypes: { size } }, ' lang="ts"'),
  ).toContain(expected)
})

test.each([
  ['names the event', { template: `<b @click="$emit('update:open', 1)" />` }, ['open']],
  ['emits nothing', { render }, []],
  ['emits another event', { template: `<b @click="$emit('close')" />` }, []],
  ['computes the name', { template: '<b @click="$emit(`update:${name}`, 1)" />' }, ['open', 'title']],
  ['hands emit on', { setup: (_: object, { emit }: { emit: string }) => String(emit) }, ['open', 'title']],
])('the models of a component that declares no events and %s', (_, options, expected) => {
  const shape = shapeOf({ props: ['open', 'title'], ...options } as object)
  expect(propsFromArgs(shape, { open: true, title: 'Hi' }).models.map(({ prop }) => prop)).toEqual(expected)
})

test('an object with a getter is written with its own code', () => {
  const user = {
    name: 'Ann',
    get loud() {
      return this.name.toUpperCase()
    },
  }
  const code = "{ name: 'Ann', get loud() { return this.name.toUpperCase() } }"
  const argCode = () => ({ if: ALWAYS, code: [code] })
  expect(usageOf('<Select :user="args.user" />', { user }, { argCode })).toContain(
    `const user = ref(${code})`,
  )
})
