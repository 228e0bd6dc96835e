import { transformSfc } from '../../runtime/usage/transform-sfc'

const TEMPLATE = `<template>
  <Card :rows="rows"><template #title>Hi</template></Card>
</template>`
const SFC = `<script setup>
import Card from './Card.vue'
const rows = ['</template>']
</script>

${TEMPLATE}

<style scoped>
p { color: red }
</style>
`

type Transform = (code: string) => string

test.each<[string, Transform]>([
  ['indents', (code) => code.replaceAll('  ', '\t')],
  ['changes quotes and adds semicolons', (code) => code.replace(/'(.*)'(]?)$/gm, '"$1"$2;')],
  ['adds comments', (code) => `<!-- Licensed -->\n// Example\n${code}`],
  ['rewrites a path', (code) => code.replace('./Card.vue', '@acme/card')],
  ['drops an attribute', (code) => code.replace(' :rows="rows"', '')],
])('a transform that %s gets the whole SFC, also if it is async', async (_, transform) => {
  expect(transform(SFC)).not.toBe(SFC)
  expect(await transformSfc(SFC, transform)).toBe(transform(SFC))
  expect(await transformSfc(SFC, async (code) => transform(code))).toBe(transform(SFC))
})

test.each<[string, Transform]>([
  ['unwraps the template', (code) => code.replace(/<template>([^]*)<\/template>/, '$1').trim()],
  ['drops the first and the last line', (code) => code.split('\n').slice(1, -1).join('\n')],
  ['throws on anything but a template', (code) => /^<template>([^]*)<\/template>$/.exec(code)![1]!],
  ['adds a script', (code) => `<script setup>\nimport { Card } from 'acme'\n</script>\n${code}`],
  ['adds a bare import', (code) => `import { Card } from 'acme'\n${code}`],
  ['renames the first mention of a component', (code) => code.replace('Card :', 'X :').replace('Card', 'X')],
  ['joins the lines', (code) => code.replace(/\s+/g, ' ')],
  ['ignores its input', () => '<Card by-hand />'],
])('a transform that %s gets the template alone', async (_, transform) => {
  expect(await transformSfc(SFC, transform)).toBe(transform(TEMPLATE))
})

test('a transform that gives no code is an error', async () => {
  await expect(transformSfc(SFC, () => undefined)).rejects.toThrow('It returned no code.')
})
