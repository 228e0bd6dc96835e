import { compilePage } from '../../../compiler/formats/prose/page/compile'
import { virtualSfc } from '../../../compiler/emit/virtual-files'
import { indexOf, modelOf } from '../../support/compile'
import { fence, HOST } from './pages'

const [MDX, MD] = ['src/A.stories.mdx', 'src/A.stories.md']
const namesIn = (text: string, path: string) => modelOf(text, path).stories.map(({ name }) => name)
const idsIn = (text: string, path: string) => indexOf(text, { path }).entries.map(({ __id }) => __id)
const story = (name: string, attributes = '') =>
  `<Story name="${name}"${attributes}><p @click="a" /></Story>\n\n`
const OLD = "import { Story } from '@storybook/addon-docs'\n\n"

describe('in MDX', () => {
  test.each([
    ['inline code', 'Write `<Story name="X">` and `</Story>`.'],
    ['a fence', fence('mdx', '<Story name="X">\n<p @click="a" />')],
    ['a fence in a fence', fence('md', fence('vue story', '<Story name="X">'), '````')],
    ['an HTML comment', '<!-- <Story name="X">\n\n<p /></Story> -->'],
    ['a JavaScript comment', '{/* <Story name="X"> */}'],
    ['an attribute', '<Source code={`<Story name="X">\n\n<!--`} />'],
    ['an export', `export const text = '<Story name="X"> <!--'`],
    ['an escape', '\\<Story name="X">'],
  ])('a <Story> in %s is prose', (_, prose) => {
    expect(namesIn(`${story('A')}${prose}\n\n${story('B')}`, MDX)).toEqual(['A', 'B'])
  })

  test.each([
    ['in a paragraph', 'See <Story name="A"><b :a="1" /></Story> here.'],
    [
      'in a list',
      '- Item\n\n  <Story name="A">\n    <b\n      @click="a"\n    >\n\n      - a\n    </b>\n  </Story>',
    ],
    ['in a quote', '> <Story name="A" args={{\n>   a: 1 }}>\n>   <b @click="a" />\n> </Story>'],
    ['in other tags', '<div><Canvas><div><Story name="A"><b @click="a" /></Story></div></Canvas></div>'],
    [
      'beside text in a Canvas',
      '<Canvas>Look:\n  <Story name="A">\n    <b title="*">a</b>\n  </Story>\n  <p>b\n  </p>\n</Canvas>',
    ],
    ['with a semicolon after its expression', '<Story name="A">\n  {T.bind({})};\n</Story>'],
    ['with text alone', '<Story name="A">Hello {{ args.a }}</Story>'],
    ['after a comment', '<!-- a --> <Story name="A"><!-- </Story> --><b @click="a" /></Story> <!-- b -->'],
    [
      'with comments around its expression',
      '<Story name="A">\n<!-- a -->\n{/* b */}\n{X} <!-- c -->\n</Story>',
    ],
    ['with tabs', '<Canvas>\n\t<Story\tname="A">\n\t\t<b @click="a" />\n\t</Story>\n</Canvas>'],
    [
      'with a fence of tildes',
      `<Story name="A">\n\n${fence('vue', '<template>a</template>', '~~~~')}\n\n</Story>`,
    ],
    ['named by a constant', 'export const name = `A`\n\n<Story name={name}>{X}</Story>'],
    ['with the end of a script in a field', '<Story name="A" args={{ a: "</script>" }}>{X}</Story>'],
  ])('a story %s is found, and its page compiles', async (_, text) => {
    expect(namesIn(text, MDX)).toEqual(['A'])
    expect(await compilePage(modelOf(text, MDX), HOST)).toContain('exportName: "A"')
  })

  test('a page that imports its blocks has the ids of Storybook 6, and any other has ours', () => {
    const names = ['Default', 'With Icon', 'HTML 5 café', 'iOS dark', "Don't", '2 columns', '按钮']
    const stories = names.map((name) => story(name)).join('')
    const parts = (text: string) => idsIn(text, MDX).map((id) => id!.slice('a--'.length))
    expect(parts(OLD + stories)).toEqual([
      'default-story',
      'with-icon',
      'html-5-cafe',
      'i-os-dark',
      'dont',
      '2-columns',
      '按钮',
    ])
    expect(parts(stories).slice(0, 3)).toEqual(['default', 'with-icon', 'html-5-café'])
    expect(parts(OLD + story('Default', ' id="Default"'))).toEqual(['default'])
  })

  test('an imported story keeps the id of its export there, and an SFC has that of its name', () => {
    const imports = "import * as S from './examples'\nimport G from './G.story.vue'\n"
    const stories =
      '<Story story={S.WithIcon} />\n<Story name="X" story={S.Big} />\n<Story name="Y" story={G} />'
    expect(idsIn(imports + OLD + stories, MDX)).toEqual(['a--with-icon', 'a--big', 'a--y'])
    expect(namesIn(imports + OLD + stories, MDX)).toEqual(['With Icon', 'X', 'Y'])
  })

  test('names are decoded and composed', () => {
    expect(namesIn(story('Q&amp;A') + story('Cafe\u0301'), MDX)).toEqual(['Q&A', 'Café'])
  })

  test('the stories get the code that they use, and nothing of the prose', async () => {
    const file = modelOf(
      `import './theme.css'
import Chart from './Chart.jsx'
import B from './B.vue'

export const size = 2
export const rows = [size]
export const Box = () => <Chart rows={rows} />

<Box />

<Story name="A"><B :rows="rows" /></Story>`,
      MDX,
    )
    expect(file.build().sfc.text).toMatch(/theme\.css[^]*B\.vue[^]*size = 2[^]*rows = \[size]/)
    expect(file.build().sfc.text).not.toMatch(/Chart|Box/)
    const page = await compilePage(file, HOST)
    expect(page).toContain('import {size, rows} from "./sfc"')
    expect(page).not.toContain('size = 2')
  })
})

describe('in Markdown', () => {
  const body = '<template>\n  <pre>\n a\n</pre>\n</template>'
  const indented = (margin: string) => fence('vue story: A', body).replace(/^/gm, margin)

  test.each([
    ['tildes', fence('vue story: A', body, '~~~')],
    ['five backticks', fence('vue  story:A ', body, '`````')],
    ['a margin', indented('   ')],
    ['a list around it', `1. Item\n\n${indented('   ')}`],
    ['a list with tabs around it', `-\tItem\n\n${indented('\t')}`],
    ['a quote around it', indented('> ')],
    ['CRLF and a BOM', `\uFEFF---\ntitle: T\n---\n${indented('')}`.replaceAll('\n', '\r\n')],
    ['a docs-story around it', `<docs-story name="A">\n${fence('vue', body)}\n</docs-story>`],
    [
      'a spaced docs-story around it',
      `<docs-story name='A'>\n\n${fence('vue story', body)}\n\n</docs-story>`,
    ],
    ['a heading with an underline', `*A*\n===\n\nText\n\n${fence('vue story', body)}`],
  ])('a fence with %s gives the same SFC', async (_, text) => {
    const file = modelOf(text, MD)
    expect(file.build().stories.map((it) => it.fence?.files)).toEqual([
      [{ name: 'A.vue', text: `${body}\n` }],
    ])
    expect(await compilePage(file, HOST)).toContain('exportName: "A"')
  })

  test('other fences, indented code and comments make no story', () => {
    const shown = [
      fence('vue', '<p />'),
      fence('js run', 'a'),
      fence('md', indented(''), '````'),
      indented('    '),
    ]
    const text = [...shown, `<!--\n${indented('')}\n<docs-story>\n-->`, '`<docs-story>`'].join('\n\nText\n\n')
    expect(namesIn(text, MD)).toEqual([])
  })

  test('the index reads names, tags and play functions of CSF fences', () => {
    const code = `export const One = { name: 'First', tags: ['beta'], async play() {} }
export function two() {}
two.storyName = 'Second'
const three = {}
export { three as ThirdOne }`
    const { entries } = indexOf(`---\ntitle: 1.10\n---\n${fence('js story', code)}`, { path: MD })
    expect(entries.map(({ __id, title, name, tags }) => [__id, title, name, tags])).toEqual([
      ['1-10--one', '1.10', 'First', ['autodocs', 'beta', 'play-fn']],
      ['1-10--two', '1.10', 'Second', ['autodocs']],
      ['1-10--third-one', '1.10', 'Third One', ['autodocs']],
    ])
  })

  test('a script in a docs-story holds stories', () => {
    const script = fence('js script', 'export const showBack = {}')
    expect(namesIn(`<docs-story>\n\n${script}\n\n</docs-story>`, MD)).toEqual(['Show Back'])
  })

  test('the default export of a script is the meta, under the front matter', () => {
    const script = fence('ts script', "export default ({ title: 'Script', tags: ['a'] } as object)")
    expect(idsIn(script, MD)).toEqual([expect.stringMatching(/^script--docs-page/)])
    expect(idsIn(`---\ntitle: Matter\n---\n${script}`, MD)).toEqual([
      expect.stringMatching(/^matter--docs-page/),
    ])
  })

  test('several fences can import the same names', () => {
    const imports = [
      "import V, { h, ref } from 'vue'",
      "import V, { ref, toRef, h, } from 'vue'",
      "import { h } from 'vue'",
    ]
    const text = imports
      .map((line, index) => fence('js story', `${line}\nexport const S${index} = {}`))
      .join('\n')
    expect(
      modelOf(text, MD)
        .build()
        .sfc.text.match(/\b(V|h|ref|toRef)\b/g),
    ).toEqual(['V', 'h', 'ref', 'toRef'])
  })

  test('what an SFC takes from the page is written into its source', () => {
    const script = fence(
      'ts script',
      "import B from './B.vue'\nconst list: number[] = []\nlist.push(1)\nconst other = 1",
    )
    const sfc =
      "<script setup>\nimport { ref } from 'vue'\n\nconst n = ref(list[0])\n</script>\n<template><B /></template>"
    const [{ fence: source } = {}] = modelOf(`${script}\n${fence('vue story: A', sfc)}`, MD).build().stories
    expect(source?.files[0]?.text).toBe(`<script setup lang="ts">
import { ref } from 'vue'
import B from './B.vue'

const list: number[] = []
list.push(1)

const n = ref(list[0])
</script>
<template><B /></template>
`)
  })

  test("markup and fences keep the page's line numbers for the host's compiler", () => {
    const text = `# A\n\n${fence('vue story', '<b />')}\n\nText\n\n${fence('vue story: B', body)}\n\n${fence('vue story: C', '<i />')}`
    const file = modelOf(text, MD)
    const lineOf = (text: string, part: string) => text.split('\n').findIndex((line) => line.includes(part))
    for (const [suffix, part] of [
      ['.sfc.vue', '<b />'],
      ['.sfc.vue', '<i />'],
      ['.fence-1.vue', '<pre>'],
    ] as const) {
      expect(lineOf(virtualSfc(file, suffix).text, part)).toBe(lineOf(text, part))
    }
  })

  test('an image beside the page is bundled, and any other URL stays', async () => {
    const page = await compilePage(modelOf('![](there.png) ![](static.png) ![](/there.png)', MD), HOST)
    expect(page.match(/src: .*/g)).toEqual(['src: vueSfcAsset0,', 'src: "static.png",', 'src: "/there.png",'])
  })
})

test("the project's own remark plugins apply to a page", async () => {
  const addRule = () => (tree: { children: object[] }) => void tree.children.push({ type: 'thematicBreak' })
  const page = await compilePage(modelOf(story('A'), MDX), { ...HOST, mdx: { remarkPlugins: [addRule] } })
  expect(page).toContain('_components.hr')
})
