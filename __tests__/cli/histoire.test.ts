import { convertHistoire } from '../../cli/convert/histoire'
import { convertHistoirePage } from '../../cli/convert/histoire/page'
import { asMdx } from '../../cli/convert/markdown'
import { SourceText } from '../../compiler/text/source-text'
import { htmlOf } from '../compiler/prose/page-html'

const convert = (script: string, story: string, style = '') =>
  convertHistoire(
    new SourceText(
      'A.story.vue',
      `<script setup>\nimport { ref } from 'vue'\n${script}\n</script>\n<template>${story}</template>${style}`,
    ),
  )
const controlled = (beside = '', inside = '') =>
  `<Story><template #controls><HstText v-model="text" /></template>${beside}<Variant>{{ text }}${inside}</Variant></Story>`

test('a ref that only stories and controls use becomes an arg', () => {
  expect(convert("const text = ref('a')", controlled()).text).toContain('{{ args.text }}')
})

test.each([
  ['markup beside the variants', controlled('<p>{{ text }}</p>'), ''],
  ['a template ref', controlled('', '<p ref="text" />'), ''],
  ['a style', controlled(), '<style>p { content: v-bind("text") }</style>'],
])('a ref that %s uses stays in the script', (_, story, style) => {
  const { text } = convert("const text = ref('a')", story, style)
  expect(text).toContain("const text = ref('a')")
  expect(text).not.toContain('args')
})

test('a control whose limit follows state is left out, with a note', () => {
  const { text, notes } = convert(
    '',
    `<Story :init-state="() => ({ n: 1, max: 2 })">a<template #controls="{ state }"><HstSlider v-model="state.n" :max="state.max" /></template></Story>`,
  )
  expect(text).not.toContain('state.max')
  expect(notes).toMatchObject([{ text: expect.stringContaining('Left out a control'), subject: 'state.n' }])
})

test('an initState with a parameter is called', () => {
  const story = '<Story :init-state="init" v-slot="{ state }">{{ state.n }}</Story>'
  expect(convert('const init = (n = 2) => ({ n })', story).text).toContain('reactive(init())')
})

const around = (content: string) =>
  `<Story :init-state="() => ({ n: 1 })" v-slot="{ state }">${content}</Story>`
test("a variant reads the state of the story's slot", () => {
  expect(convert('', around('<Variant>{{ state.n }}</Variant>')).text).toContain('{{ args.n }}')
})

test.each([
  ['', around('{{ state.n }}<Variant>a</Variant>'), 'Only the markup inside a story'],
  ['const args = {}', around('{{ state.n }}{{ args }}'), 'would hide the script’s “args”'],
  ['const n = ref(1)', '<Story v-slot="{ state }">{{ state.n }}</Story>', 'Only Histoire puts'],
])('“%s” with %s is left', (script, story, message) => {
  expect(() => convert(script, story)).toThrow(message)
})

test('the tags are imported, and have their attributes in ESLint’s order', () => {
  const { text } = convert(
    '',
    `<Story title="A"><Variant title="B" id="b" :init-state="() => ({})">b</Variant></Story>`,
  )
  expect(text).toContain("import { Stories, Story } from 'storybook-addon-vue-sfc'")
  expect(text).toMatch(/<Story\s+id="b"\s+v-slot="\{\}"\s+title="B"\s+:args=/)
})

test.each(['<Variant />', '<Variant icon="x"><!-- soon --><template #controls>a</template></Variant>'])(
  'the empty %s is skipped with a note',
  (variant) => {
    const { text, notes } = convert('', `<Story>\n${variant}\n<Variant>a</Variant></Story>`)
    expect(text.match(/<Story\b.*/g)).toEqual(['<Story title="Default">'])
    expect(notes).toMatchObject([{ line: 6, text: 'Left out a variant that shows nothing.' }])
  },
)

test('a file with nothing to show is left, unless it has docs', () => {
  expect(() => convert('', '<Story><Variant /></Story>')).toThrow('This file shows nothing.')
  expect(convert('', '<Story />', '<docs>Hi</docs>').text).toContain('<Stories title="A" />')
})

test('a lost control needs action, and a lost layout does not', () => {
  const { notes } = convert(
    'const form = ref({})',
    '<Story :layout="{}" icon="x">a<template #controls><HstText v-model="form.a.b" /></template></Story>',
  )
  expect(
    notes.map(({ text, subject, needsAction }) => [text.split(/[,.]/)[0], subject, needsAction]),
  ).toEqual([
    ['Left out layout', undefined, undefined],
    ['Left out icon', undefined, undefined],
    ['Left out a control', 'form.a.b', true],
  ])
})

test('a page takes the title of its group', () => {
  const page = new SourceText('Intro.story.md', '---\ngroup: ds\nicon: x\n---\n\n# Hi\n')
  expect(convertHistoirePage(page, new Map([['ds', 'Design']]))).toMatchObject({
    text: '---\ntitle: Design/Intro\n---\n\n# Hi\n',
    notes: [{ text: 'Left out icon, which Storybook has no counterpart for.' }],
  })
})

test('in TypeScript, state that becomes args is not checked against the component’s props', () => {
  const file = `<script setup lang="ts">\nimport { ref } from 'vue'\nimport A from './A.vue'\nconst text = ref('')\n</script>
<template>${controlled()}</template>`
  const { text } = convertHistoire(new SourceText('A.story.vue', file))
  expect(text).toContain('import { Stories, Story, defineMeta }')
  expect(text).toContain('defineMeta({ component: A })')
  expect(text).not.toContain(':component')
})

test.each([
  'A {size} of <5, {{ a }} and a<b.',
  'import it from "a"',
  'See <https://example.com/{a}>.',
  'One<br>two <!-- {draft} --> <b title="{a}">{three}</b>',
  '<!--\nA draft\n\nof two parts\n-->\n\nText',
  'Code:\n\n    <Story name="A" />',
])('the docs %j show what they showed as Markdown', async (text) => {
  expect(await htmlOf(asMdx(text))).toBe((await htmlOf(text, { path: 'src/A.stories.md' })).trim())
})

test('logEvent becomes an action, in the script and in the markup', () => {
  const { text } = convert(
    "import { logEvent } from 'histoire/client'\nconst save = (row) => logEvent('save', row)",
    `<Story><p @click="logEvent('click')" @drop="save" /></Story>`,
  )
  for (const part of [
    "import { action } from 'storybook/actions'",
    "action('save')(row)",
    "action('click')()",
  ])
    expect(text).toContain(part)
})

test.each([
  ["['a', 'b']", "control: 'select', options: ['a', 'b']"],
  ["{ a: 'A' }", "options: Object.keys({ a: 'A' })"],
  ["[{ value: 'a', label: 'A' }]", "control: { type: 'select', labels: { a: 'A' } }, options: ['a']"],
])('a select with the options %s keeps them', (options, argType) => {
  const story = controlled().replace('HstText', `HstSelect :options="${options}"`)
  expect(convert("const text = ref('a')", story).text.replace(/\s+/g, ' ')).toContain(argType)
})
