// Each case is code whose meaning would change if it were moved as it is written.
import { convertCsf, type CsfOptions } from '../../cli/convert/csf'
import { convertHistoire } from '../../cli/convert/histoire'
import { convertStyleguidist } from '../../cli/convert/styleguidist'
import { SourceText } from '../../compiler/text/source-text'

const fromCsf = (code: string, options?: CsfOptions) =>
  convertCsf(new SourceText('A.stories.js', `import Tag from './Tag.vue'\n${code}\n`), options).text
const META = 'export default { component: Tag }\n'

describe('from CSF', () => {
  test('a dynamic argument follows its name into the state', () => {
    const story = `(args) => ({ data: () => ({ key: args.key }), template: '<p :[key]="1" />' })`
    expect(fromCsf(`${META}export const A = ${story}`)).toContain('<p :[state.key]="1" />')
  })

  test('a reactive object called state is the state itself', () => {
    const text = fromCsf(`import { reactive } from 'vue'
${META}export const A = (args) => ({
  setup() {
    const state = reactive({ n: args.n })
    return { state }
  },
  template: '<p>{{ state.n }}</p>',
})`)
    expect(text).toContain('return state\n')
    expect(text).toContain('<p>{{ state.n }}</p>')
  })

  test.each([
    ['setup: () => ({ add() { this.n++ } }), template: `<p @click="add()" />`', 'reads “this”'],
    ['template: `<p v-for="n in 2">{{ this.n }}</p>`', 'has no “this”'],
  ])('a story with %s is left', (options, message) => {
    expect(() => fromCsf(`${META}export const A = () => ({ ${options} })`)).toThrow(message)
  })

  test('without docgen, args stay props unless argTypes may name a slot', () => {
    const convert = (fields: string, isDocgenOff = true) =>
      fromCsf(`${META}export const A = { args: { icon: 'x' }, ${fields} }`, { isDocgenOff })
    expect(convert("argTypes: { save: { action: 'save' } }")).toContain('<Tag v-bind="args" />')
    for (const text of [
      convert('', false),
      convert("argTypes: { icon: { table: { category: 'slots' } } }"),
      convert('argTypes: Tag.argTypes'),
    ])
      expect(text).not.toContain('#render')
  })
})

describe('from Histoire', () => {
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
    expect(notes).toMatchObject([{ text: expect.stringContaining('Left out the control of state.n') }])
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
})

describe('from Vue Styleguidist', () => {
  const convert = (example: string) =>
    convertStyleguidist({
      component: './MyTag.vue',
      documents: [{ source: new SourceText('Readme.md', `\`\`\`vue\n${example}\n\`\`\`\n`), folder: '.' }],
      findComponent: (name) => (name === 'Displayed' ? './MyTag.vue' : undefined),
      readFile: () => undefined,
    }).text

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

  test.each([
    ["<p>{{ 'a' | upper }}</p>", 'no filters'],
    ['<MyTag><p :slot="name" /></MyTag>', 'no :slot'],
  ])('%s is left', (example, message) => {
    expect(() => convert(example)).toThrow(message)
  })
})
