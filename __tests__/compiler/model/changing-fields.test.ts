import { indexOf } from '../../support/compile'

const problemsOf = (script: string, args: string) =>
  indexOf(
    `<script setup>\n${script}\n</script>\n<template><Story :args="${args}"><p /></Story></template>`,
  ).warnings.map(({ problem }) => problem)

test.each([
  'class Todo { constructor(text) { this.text = text } }',
  'const Todo = class { constructor(text) { this.text = text } }',
])('a field that makes an instance does not change its class: %s', (script) => {
  expect(problemsOf(script, "{ todo: new Todo('a') }")).toEqual([])
})

test('a constructor that changes a constant still gives a warning', () => {
  const script = 'const all = []\nclass Todo { constructor(text) { this.text = text; all.push(text) } }'
  expect(problemsOf(script, "{ todo: new Todo('a') }")).toEqual([
    'This field changes all, which all stories share.',
  ])
})
