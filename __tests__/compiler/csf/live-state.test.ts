import { blockOf, storyUsage } from '../usage/print'
import { usageOf } from './run'

const IMPORTS = "import { reactive } from 'vue'\nimport Form from './Form.vue'"
const ofObject = (options: string) =>
  usageOf(`${IMPORTS}\nconst useForm = () => reactive({})\nexport const Test = () => ({ ${options} })`)

describe.each([
  ["const form = reactive({ name: '' })\nreturn form", 'toRefs(form)'],
  ["return reactive({ name: '' })", "toRefs(reactive({ name: '' }))"],
  ['return useForm()', 'toRefs(reactive(useForm()))'],
  // The spread has already made a copy in the story.
  ['return { ...useForm() }', 'useForm()'],
])('the members of a setup with `%s` are as live as in the story', (body, source) => {
  function expectLive(usage: string) {
    expect(blockOf('script', usage).split('\n')).toContain(`const { name } = ${source}`)
    expect(/import {.*toRefs.*} from 'vue'/.test(usage)).toBe(source.includes('toRefs'))
  }

  test('in CSF', () => expectLive(ofObject(`setup() {\n${body}\n}, template: '<input v-model="name" />'`)))

  test('in a story file', () => {
    const script = `${IMPORTS}\nimport { useForm } from './form'\nfunction own() {\n${body}\n}`
    const story = '<Story :setup="own" v-slot="{ state }"><input v-model="state.name" /></Story>'
    expectLive(storyUsage(`<script setup>\n${script}\n</script>\n<template>${story}</template>`))
  })
})

test('a template ref does not overwrite the data of the same name', () => {
  const usage = ofObject(
    `components: { Form }, data: () => ({ form: {} }), template: '<Form ref="form" :model="form" />'`,
  )
  expect(blockOf('template', usage)).toBe('  <Form ref="form" :model="localForm" />')
  expect(blockOf('script', usage)).toContain('const localForm = ref({})')
})

test('data with the name of a function of Vue does not hide that function', () => {
  const usage = ofObject(`data: () => ({ ref: 'main' }), template: '<p>{{ ref }}</p>'`)
  expect(blockOf('script', usage)).toContain("const localRef = ref('main')")
})

test('a component stays registered if it is found by its name as well as by its tag', () => {
  const withIs = (is: string) =>
    ofObject(`components: { Form }, template: '<Form /><component is="${is}" />'`)
  expect(withIs('Form')).toContain('defineOptions({ components: { Form } })')
  expect(withIs('p')).not.toContain('defineOptions')
})

test('a directive that is written as a method becomes a function', () => {
  const usage = ofObject(`directives: { focus(el) { el.focus() } }, template: '<input v-focus />'`)
  expect(blockOf('script', usage)).toBe('const vFocus = (el) => { el.focus() }')
})
