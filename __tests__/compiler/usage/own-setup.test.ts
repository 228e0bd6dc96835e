import { blockOf, storyUsage } from './print'

const sfc = (code: string, story: string) =>
  `<script setup lang="ts">\nimport { computed, ref } from 'vue'\n${code}\n</script>\n<template>\n  ${story}\n</template>`
const reading = (props: string, markup: string) => `<Story ${props} v-slot="{ state }">${markup}</Story>`

test('the body of a setup becomes script, with its args filled in', () => {
  const code = `function search(args: { limit: number }) {
  const query = ref('')
  const rows = computed(() => [query.value].slice(0, args.limit))
  return { query, rows }
}`
  const file = sfc(code, reading(':setup="search"', '<input v-model="state.query" />{{ state.rows }}'))
  expect(storyUsage(file, { args: { limit: 2 } })).toBe(`<script setup lang="ts">
import { computed, ref } from 'vue'

const query = ref('')
const rows = computed(() => [query.value].slice(0, 2))
</script>

<template>
  <input v-model="query" />{{ rows }}
</template>
`)
})

test('a story that turns the setup off has the Usage of its markup', () => {
  const file = sfc(
    '',
    '<Stories :setup="() => ({ n: ref(1) })"><Story :setup="null"><hr /></Story></Stories>',
  )
  expect(storyUsage(file)).toBe('<template>\n  <hr />\n</template>\n')
})

test.each([
  ['inline', '', ':setup="() => ({ n: ref(1) })"'],
  ['a method in :meta', '', ':meta="{ setup() { return { n: ref(1) } } }"'],
  ['a method in defineMeta', 'defineMeta({ setup() { return { n: ref(1) } } })', ''],
])('a setup that is %s is written out too', (_, code, props) => {
  const usage = storyUsage(sfc(code, reading(props, '{{ state.n }}')))
  expect([blockOf('script', usage), blockOf('template', usage)]).toEqual([
    "import { ref } from 'vue'\n\nconst n = ref(1)",
    '  {{ n }}',
  ])
})

test('a name of the setup gives way to the same name of the script', () => {
  const code = 'const n = ref(1)\nfunction own() {\n  const n = ref(2)\n  return { n }\n}'
  const usage = storyUsage(sfc(code, reading(':setup="own"', '{{ n }} {{ state.n }}')))
  const [, renamed] = /const (\w+) = ref\(2\)/.exec(usage)!
  expect(renamed).not.toBe('n')
  expect(usage).toContain('const n = ref(1)')
  expect(blockOf('template', usage)).toBe(`  {{ n }} {{ ${renamed} }}`)
})

test.each([
  [
    "import { own } from './own'",
    'own',
    'Its setup is not a function that this file spells out. Write it in the story file’s script.',
  ],
  [
    'const n = ref(1)',
    '() => ({ m: n + 1 })',
    'Its setup reads “n” in the template. Move the function to the script.',
  ],
])('with %s, the setup %s has no Usage', (code, setup, reason) => {
  expect(storyUsage(sfc(code, reading(`:setup="${setup}"`, '{{ state.m }}')))).toBe(reason)
})
