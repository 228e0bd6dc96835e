import { convertStyleguidist } from '../../cli/convert/styleguidist'
import { SourceText } from '../../compiler/text/source-text'

const COMPONENTS: Record<string, string> = { Displayed: './MyTag.vue', Card: '../Card/Card.vue' }
const FILES: Record<string, string> = {
  './Icon': './Icon.vue',
  './Icon.vue': './Icon.vue',
  '@/Menu': '../Menu/index.vue',
  './data': './data.js',
}

const convertPage = (markdown: string, folder = '.') =>
  convertStyleguidist({
    component: './MyTag.vue',
    documents: [{ source: new SourceText('Readme.md', markdown), folder }],
    findComponent: (name) => COMPONENTS[name],
    findPage: (path) =>
      /^\.\.\/Card\/(Card\.vue|Readme\.md)$/.test(path) ? '../Card/Card.stories.md' : undefined,
    resolve: (specifier) => FILES[specifier],
    readFile: () => undefined,
  })
const fenced = (example: string) => `\`\`\`vue\n${example}\n\`\`\`\n`
const convert = (example: string) => convertPage(fenced(example)).text

test('the component is imported under its file’s name only if it also has another', () => {
  expect(convert('<MyTag />')).not.toContain('import')
  expect(convert('<MyTag /><Displayed />')).toContain(
    "import Displayed from './MyTag.vue'\nimport MyTag from './MyTag.vue'",
  )
})

test('the options of new Vue() get their Vue 3 forms, and the components that the markup uses', () => {
  const example =
    "new Vue({\n  el: '#a',\n  data: { n: 1 },\n  destroyed() {},\n  template: '<my-tag />',\n})"
  expect(convert(example)).toContain(`<script>
import MyTag from './MyTag.vue'

export default {
  components: { MyTag },
  data: () => ({ n: 1 }),
  unmounted() {},
}
</script>`)
})

test('an indented SFC gives the same story as one that is not', () => {
  const sfc =
    '<template>\n  <MyTag :n="n" />\n</template>\n<script>\nexport default { data: () => ({ n: 1 }) }\n</script>'
  expect(convert(sfc.replace(/^/gm, '  '))).toBe(convert(sfc))
  expect(convert(sfc)).toContain('export default { components: { MyTag }, data')
})

test.each([
  ['./Icon', './Icon.vue'],
  ['./Icon.vue', './Icon.vue'],
  ['@/Menu', '@/Menu/index.vue'],
  ['./data', './data'],
])('the import of %s becomes one of %s', (written, completed) => {
  const { text, notes } = convertPage(
    fenced(`import A from '${written}'\nconst b = () => import('${written}')\n<A />`),
  )
  expect(text).toContain(`import A from '${completed}'`)
  expect(text).toContain(`import('${completed}')`)
  expect(notes).toEqual([])
})

test('an import that only the builder may know is reported', () => {
  const { text, notes } = convertPage(fenced("import A from '~/A'\n<A />"))
  expect(text).toContain('vue story')
  expect(notes).toMatchObject([{ subject: '~/A', needsAction: true }])
})

test.each(['%s', '<template>%s</template>'])('a plain src in %s stays an address', (form) => {
  const text = convert(form.replace('%s', '<img src="logo.png"><img src="https://example.com/a.png">'))
  expect(text).toContain(`<img :src="'logo.png'"><img src="https://example.com/a.png">`)
})

test('only a component’s own child fills a slot by its attribute', () => {
  expect(convert('<MyTag><i slot="icon" /></MyTag>')).toContain(
    '<MyTag><template #icon><i /></template></MyTag>',
  )
  const inner = '<MyTag><template #icon><i slot="icon" /></template></MyTag>'
  expect(convert(inner)).toContain(`vue story: Default\n${inner}`)
})

test.each([
  ["<p>{{ 'a' | upper }}</p>", 'no filters'],
  ['<Card><p :slot="name" /></Card>', 'no :slot'],
  ['<template #icon><Card /></template>', 'would not compile'],
  ['<Card v-else />', 'v-else'],
  ["import A from './Gone'\n<Card />", 'no file ./Gone'],
  ['<Card />\n<script>export default {}</script>', 'in no <template>'],
])('%s stays a plain fence, and the rest of the page converts', (example, reason) => {
  const { text, notes } = convertPage(`${fenced(example)}\n${fenced('<MyTag />')}`)
  expect(text).toBe(
    `---\ncomponent: ./MyTag.vue\n---\n\n${fenced(example)}\n\`\`\`vue story: Default\n<MyTag />\n\`\`\`\n`,
  )
  expect(notes).toMatchObject([
    { file: 'Readme.md', line: 1, subject: expect.stringContaining(reason), needsAction: true },
  ])
})

describe('a link', () => {
  test.each([
    ['#/Components/Card', '../Card/Card.stories.md'],
    ['/#!/Components?id=card', '../Card/Card.stories.md'],
    ['#/Components/Card?id=sizes', '../Card/Card.stories.md#sizes'],
    ['#card', '../Card/Card.stories.md'],
    ['../Card/Readme.md#sizes', '../Card/Card.stories.md#sizes'],
    ['https://example.com/#/Card', 'https://example.com/#/Card'],
    ['#usage', '#usage'],
  ])('to %s leads to %s', (before, after) => {
    const { text, notes } = convertPage(`See [it](${before}).\n\n[it]: ${before}`)
    expect(text).toContain(`See [it](${after}).\n\n[it]: ${after}`)
    expect(notes).toEqual([])
  })

  test('to a heading of the page stays, and one to a section is reported', () => {
    const { text, notes } = convertPage('# Card\n\n[a](#card) [b](#/Intro)')
    expect(text).toContain('[a](#card) [b](#/Intro)')
    expect(notes).toMatchObject([{ line: 3, subject: '#/Intro', needsAction: true }])
  })

  test('or an image in another folder keeps its target', () => {
    expect(convertPage('![a](./a.png)', 'docs').text).toContain('![a](docs/a.png)')
  })
})
