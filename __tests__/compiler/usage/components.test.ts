import { blockOf, componentUsage, storyUsage } from './print'

const sfc = (script: string, markup: string, rest = '') =>
  `<script setup lang="ts">\n${script}\n</script>\n\n<template>\n  ${markup}\n</template>\n${rest}`
const LABEL = "defineProps(['label'])"
const takesLabel = { props: ['label'] }
const args = { label: 'Hi' }

test('an SFC that no arg reaches is its own Usage, to the character', () => {
  const text = sfc(`${LABEL}\n\n\nconst unused = 1`, '<p>{{label}}</p>')
  expect(componentUsage(text, takesLabel)).toBe(text)
  expect(componentUsage(text, takesLabel, { args: { undeclared: 1 } })).toBe(text)
})

test('its text is found on both sides of the source block', () => {
  const text = `<script setup>\n${LABEL}\n</script>\n<include-source />\n<template>\n\t<p>{{ label }}</p>\n</template>\n<style>p {}</style>\n`
  expect(componentUsage(text, takesLabel, { args })).toBe(
    '<template>\n\t<p>Hi</p>\n</template>\n\n<style>p {}</style>\n',
  )
})

test('props are read by name, through their object and through $props', () => {
  const text = sfc(
    `const props = ${LABEL}`,
    '<p :title="props.label" v-bind="$attrs">{{ $props.label }} {{ Math.PI }}</p>',
  )
  expect(componentUsage(text, takesLabel, { args: { ...args, lang: 'en' } })).toBe(
    '<template>\n  <p title="Hi" lang="en">Hi {{ Math.PI }}</p>\n</template>\n',
  )
})

test('defaults and boolean casts are those of Vue', () => {
  const props = { a: Boolean, b: Boolean, c: [String, Boolean], d: { default: () => [1] }, e: { default: 2 } }
  const usage = componentUsage(
    sfc('defineProps({})', '<i :x="[a, b, c, e]" :y="d" />'),
    { props },
    { args: { b: '', c: '' } },
  )
  expect(blockOf('template', usage)).toBe(`  <i :x="[false, true, '', 2]" :y="[1]" />`)
})

test('packageImports applies with and without args', () => {
  const text = sfc(`import A from './ui/A.vue'\nimport B from './ui/B.vue'\n${LABEL}`, '<A /><B />')
  const packageImports = { 'src/ui': '@acme/ui' }
  const imports = "import { A, B } from '@acme/ui'"
  expect(componentUsage(text, takesLabel, { packageImports })).toBe(sfc(`${imports}\n${LABEL}`, '<A /><B />'))
  expect(componentUsage(text, takesLabel, { packageImports, args })).toBe(sfc(imports, '<A /><B />'))
})

test.each([
  ['emits updates', sfc(LABEL, `<i @click="$emit('update:label', 1)" />`), args],
  ['HTML template', `<script setup>${LABEL}</script><template lang="pug">p {{ label }}</template>`, args],
  ['reads its args', sfc(`${LABEL}\nconst all = getCurrentInstance().attrs`, '{{ all }}'), args],
  ['“other”, which is no prop', sfc(LABEL, '{{ other }}'), args],
  ['slot “default” cannot be filled', sfc(LABEL, '<slot v-if="label" />'), { default: 'a' }],
  ['slot “default” cannot be filled', sfc(LABEL, '<i v-if="$slots.default" />'), { default: 'a' }],
  ['“label” cannot be written', sfc(LABEL, '{{ label() }}'), { label: () => 1 }],
  ['“label” cannot be written', sfc(LABEL, '{{ label }}'), { label: Symbol() }],
  ['“onFilter” cannot be written', sfc(LABEL, '{{ label }}'), { label: [{ onFilter: () => true }] }],
  [
    'could not be read: Error: No',
    sfc(LABEL, '{{ label.a }}'),
    {
      label: {
        get a() {
          throw new Error('No')
        },
      },
    },
  ],
])('the reason for no Usage says: %s', (reason, text, args) => {
  expect(componentUsage(text, takesLabel, { args })).toContain(reason)
})

test('a constant that defineProps reads stays in the plain script, where Vue can hoist the call past it', () => {
  const plain = "<script>\nconst tones = ['calm']\n</script>\n\n"
  const setup = 'const props = defineProps({ tone: { default: () => tones[0] } })\nconsole.log(props)'
  const usage = storyUsage(
    `${plain}<script setup>\n${setup}\n</script>\n<template><Story>{{ props.tone }}</Story></template>`,
  )
  expect(usage).toContain(plain)
})

test('a list that the script reads as a prop is reactive, with the import for that', () => {
  const text = sfc("const { rows } = defineProps(['rows'])\nconst count = rows.length", '{{ count }}')
  expect(blockOf('script', componentUsage(text, { props: ['rows'] }, { args: { rows: [1] } }))).toContain(
    "import { reactive } from 'vue'\n\nconst rows = reactive([1])",
  )
})
