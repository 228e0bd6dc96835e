import { blockOf, storyUsage } from '../usage/print'
import { usageOf } from './run'

type Args = Record<string, unknown>
const IMPORTS = "import { computed, reactive, ref, toRefs } from 'vue'"

const ofCsf = (body: string, markup: string, args: Args = {}, top = '') =>
  usageOf(
    `${IMPORTS}\n${top}\nexport const Test = (args) => ({ setup() {\n${body}\n}, template: \`${markup}\` })`,
    {
      args,
      files: { 'src/lib.js': 'export const lib = { extend() {} }\nexport const useStore = () => ({})' },
    },
  )
const ofField = (body: string, markup: string, args: Args = {}) =>
  storyUsage(
    `<script setup>\n${IMPORTS}\nfunction own(args) {\n${body}\n}\n</script>
<template><Story :setup="own" v-slot="{ args, state }">${markup}</Story></template>`,
    { args },
  )
const linesOf = (usage: string) =>
  blockOf('script', usage)
    .split(/\n+/)
    .filter((line) => !line.startsWith('import'))

describe('an object arg that a setup holds on to', () => {
  const args = { user: { name: 'Ann' } }

  test.each(['reactive', 'ref'])('is one object for %s() and the markup', (make) => {
    const body = `const own = ${make}(args.user)\nreturn { args, own }`
    for (const usage of [
      ofCsf(body, '<input v-model="own.name" />{{ args.user.name }}', args),
      ofField(body, '<input v-model="state.own.name" />{{ args.user.name }}', args),
    ]) {
      expect(linesOf(usage)).toEqual(["const user = ref({ name: 'Ann' })", `const own = ${make}(user.value)`])
      expect(usage).toContain('{{ user.name }}')
    }
  })

  test('is one object for a component that gets it from a spread', () => {
    const usage = ofCsf('return { args, own: ref(args.user) }', '<Card v-bind="args" />{{ own }}', args)
    expect(linesOf(usage)).toEqual(["const user = ref({ name: 'Ann' })", 'const own = ref(user.value)'])
  })

  test('is written in place if a v-model replaces it in a spread', () => {
    const body = 'return { args, own: ref(args.modelValue) }'
    const usage = ofCsf(body, '<Card v-bind="args" v-model="own" />', { modelValue: [1] })
    expect(linesOf(usage)).toEqual(['const own = ref([1])'])
  })

  test('is written in place if nothing else reads it', () => {
    const usage = ofField('return { own: ref(args.user) }', '{{ state.own }}', args)
    expect(linesOf(usage)).toEqual(["const own = ref({ name: 'Ann' })"])
  })
})

test.each([
  ['return { args, n: args.n }', '<b @click="args.n++">{{ n }}</b>'],
  ['return { ...args, args }', '<input v-model="args.n" />{{ n }}'],
  ['const { n } = args\nreturn { n, add: () => args.n++ }', '<b @click="add">{{ n }}</b>'],
])('`%s` is refused where the arg changes and its copy does not', (body, markup) => {
  expect(ofCsf(body, markup, { n: 1 })).toContain('“n” is a copy of args.n')
})

test.each([
  ['return { ...toRefs(args), args }', '<b @click="args.n = {}">{{ n }}</b>'],
  ['return { args, n: args.n }', '<b @click="args.n.count++">{{ n }}</b>'],
])('`%s` follows the arg in %s', (body, markup) => {
  expect(linesOf(ofCsf(body, markup, { n: { count: 1 } }))).toEqual(['const n = ref({ count: 1 })'])
})

test('a returned `let` keeps the value that it had then', () => {
  const usage = ofCsf('let n = 0\nreturn { n, add: () => n++ }', '<b @click="add">{{ n }}</b>')
  expect(linesOf(usage)).toEqual(['let n = 0', 'const localN = n', 'const add = () => n++'])
  expect(usage).toContain('{{ localN }}')
})

test.each([
  ['ref(args.unset ?? 1)', 'ref(1)'],
  ['ref(args.unset ?? args.n ?? 1)', 'ref(2)'],
  ['ref(args.n * 2)', 'ref(4)'],
  ['ref(`${args.n} of ${Math.E}`)', 'ref(`2 of ${Math.E}`)'],
  ['ref(args.unset ?? { a: "b" })', 'ref({ a: "b" })'],
  ['ref(args.dark ? Math.PI : Math.E)', 'ref(Math.PI)'],
  ["ref(!args.dark || args.n === 3 ? 'a' : 'b')", "ref('b')"],
  ['ref(args.dark && (Math.PI || 1))', 'ref((Math.PI || 1))'],
  ['ref((args.n ?? 1).toFixed())', 'ref((2).toFixed())'],
  ['computed(() => args.unset ?? { a: args.n })', 'computed(() => ({ a: 2 }))'],
  ['() => { if (args.unset) alert(args.n) }', '() => { if (false) alert(2) }'],
])('args decide %s in a setup', (code, folded) => {
  const usage = ofField(`const own = ${code}\nreturn { own }`, '{{ state.own }}', { n: 2, dark: true })
  expect(linesOf(usage)).toEqual([`const own = ${folded}`])
})

test('an object that a computed option comes down to is no block', () => {
  const story = `(args) => ({ computed: { own() { return args.unset ?? { a: 1 } } }, template: '<b>{{ own }}</b>' })`
  expect(linesOf(usageOf(`export const Test = ${story}`))).toEqual(['const own = computed(() => ({ a: 1 }))'])
})

test('an arg that the story changes decides nothing', () => {
  const code = '() => { if (args.dark) alert(args.dark ? (1) : 2) }'
  const markup = '<b @click="args.dark = false" @focus="state.own" />'
  expect(linesOf(ofField(`const own = ${code}\nreturn { own }`, markup, { dark: true }))).toEqual([
    'const dark = ref(true)',
    `const own = ${code.replaceAll('args.dark', 'dark.value')}`,
  ])
})

test.each(['args.n++', 'args.n *= 2', 'args.n = args.n + 1'])(
  'a setup field that starts with %s is refused',
  (write) => {
    expect(ofField(`${write}\nreturn {}`, '{{ args.n }}', { n: 2 })).toContain('changes args.n as it starts')
  },
)

test('a write that gives the same result twice stays', () => {
  const usage = ofField('args.n = 5\nreturn {}', '{{ args.n }}', { n: 5 })
  expect(linesOf(usage)).toEqual(['const n = ref(5)', 'n.value = 5'])
})

test.each([
  'const rows = []\nconst same = rows\nfor (const n of [1, 2]) same.push(n)',
  'const rows = []\nconst count = rows.push(1)',
  'const rows = useStore()\nrows.list = [1]',
  'const rows = []\nlib.extend(1)',
  'const rows = []\nconst store = useStore()',
])('the top-level code `%s` stays', (code) => {
  const top = `import { lib, useStore } from './lib.js'\n${code}`
  expect(linesOf(ofCsf('return { rows }', '<Table :rows="rows" />', {}, top))).toEqual(code.split('\n'))
})
