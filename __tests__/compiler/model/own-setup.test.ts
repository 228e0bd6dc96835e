import { errorOf, modelOf } from '../../support/compile'

const sfc = (code: string, markup: string) =>
  `<script setup lang="ts">\n${code}\n</script>\n<template>\n${markup}\n</template>`

test.each([
  [
    'a script that reads args',
    'const twice = () => args.n * 2',
    '<Story>a</Story>',
    'UNBOUND_ARGS',
    2,
    ':setup',
  ],
  [
    'args outside the function',
    '',
    '<Story :setup="make(args)">a</Story>',
    'UNBOUND_ARGS',
    5,
    '(args, context)',
  ],
  [
    'state with no v-slot',
    '',
    '<Story :setup="() => ({})">\n{{ state.a }}</Story>',
    'UNBOUND_ARGS',
    6,
    'v-slot="{ state }"',
  ],
  ['state with no setup', '', '<Story v-slot="{ state }">a</Story>', 'UNKNOWN_SLOT', 5, ':setup'],
  [
    'an object for a function',
    'defineMeta({ setup: { a: 1 } })',
    '<Story>a</Story>',
    'INVALID_FIELD',
    2,
    '(args) =>',
  ],
  [
    'an await outside the function',
    'defineMeta({ setup: await load() })',
    '<Story>a</Story>',
    'INVALID_FIELD',
    2,
    'async',
  ],
  [
    'a name from a wrapper’s slot',
    '',
    '<Box v-slot="{ n }">\n<Story :setup="() => ({ n })">a</Story></Box>',
    'FIELD_USES_STATE',
    6,
    'markup',
  ],
  [
    'state in a constant for :meta',
    'const n = ref(1)\nconst meta = { setup: () => ({ n }) }',
    '<Story :meta>a</Story>',
    'FIELD_USES_STATE',
    6,
    '',
  ],
])('refuses %s at its line', (_, code, markup, errorCode, line, fix) => {
  const error = errorOf(() => modelOf(sfc(code, markup)))
  expect([error.code, error.place?.line]).toEqual([errorCode, line])
  expect(error.fix).toContain(fix)
})

test.each(['const args = { n: 1 }', 'declare const args: { n: number }'])(
  'accepts a script with `%s`',
  (code) => {
    expect(modelOf(sfc(`${code}\nconst n = args.n`, '<Story>{{ n }}</Story>')).stories).toHaveLength(1)
  },
)

test('moves no line of the file, and lifts nothing for a setup', () => {
  const file = sfc('const rows = [1] // last', '<Story :setup="() => {\nreturn { rows }\n}">\n<hr /></Story>')
  const lines = modelOf(file).build().sfc.text.split('\n')
  expect(lines.findIndex((it) => it.includes('<hr />'))).toBe(7)
  expect(lines.flatMap((it, index) => (it.includes('const rows') ? [index] : []))).toEqual([1])
})
