import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { bundle, storyProject, type Bundle } from '../support/bundle'
import { eventually } from '../support/eventually'

const shared = {
  'src/Tag.vue': `<script setup lang="ts">
defineProps<{ text?: string; maxRows?: number; wide?: boolean; modelValue?: number }>()
defineEmits(['update:modelValue'])
</script>
<template>
  <b @click="$emit('update:modelValue', modelValue + 1)">{{ [text, maxRows, wide, modelValue].join() }}<slot /><slot name="end" :n="7" /></b>
</template>`,
  'src/Input.vue': `<template><i @click="$attrs['onUpdate:modelValue']?.('new')">{{ $attrs.modelValue }}{{ $attrs.rows }}{{ $slots.title ? 'slot' : $attrs.title }}</i></template>`,
  'src/dice.js': 'let at = 0\nexport const dice = { seed(to) { at = to }, roll: () => ++at }',
  'src/types.ts': 'export interface Props { size?: number }',
  'src/options.js': "export default { data: () => ({ text: 'external' }) }",
  'src/dot.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
}
const withTag = (markup: string, code = '') => `<script setup lang="ts">
import { h, ref } from 'vue'
import Tag from './Tag.vue'
defineMeta({ component: Tag })
${code}
</script>
<template>${markup}</template>`

/** What it shows, a file, and the text of its story "Default". */
const cases: [string, string, string][] = [
  [
    'imported types and casts',
    withTag(
      '<Story :args="{ text: (word as string) } satisfies object" />',
      "import { Props } from './types'\ninterface Own extends Props {}\nconst word: Own | string = 'typed'\ndefineProps<Props>()",
    ),
    'typed,,false,',
  ],
  [
    'an external script',
    '<script src="./options.js"></script><template><Story>{{ text }}</Story></template>',
    'external',
  ],
  ['an empty script', '<script setup></script><template><Story>empty</Story></template>', 'empty'],
  [
    'a plain script with no default export',
    `<script>const text = 'plain'; defineArgs({ text }) // end</script>
     <template><Story v-slot="{ args }">{{ args.text }}</Story></template>`,
    'plain',
  ],
  [
    'a constant that is declared beside state, and filled later',
    withTag(
      '<Story :args="{ list }" v-slot="{ args }">{{ args.list.join() }} {{ list.length }} {{ a }}{{ b }}</Story>',
      "const a = ref(1), list: string[] = [], b = ref(2)\nlist.push('x')\nfor (const it of 'yz') list.push(it)",
    ),
    'x,y,z 3 12',
  ],
  [
    'a function, class and enum that a field needs',
    withTag(
      '<Story :args="made" />',
      'enum Size { Big = 1 + 2 }\nclass Box { size = Size.Big }\nconst made = defineArgs(\n{ maxRows: size() },\n)\nfunction size() { return new Box().size }',
    ),
    ',3,false,',
  ],
  [
    'a field that holds entities, a script end tag and a comment',
    withTag(`<Story :args="{ text: &quot;</script>&quot; }" :parameters="{ a: '</script>' } // why\n" />`),
    '</script>,,false,',
  ],
  [
    'literal props in any spelling',
    withTag(`<story><tag text='a "b"' :max-rows=3 wide/></story>`),
    'a "b",3,true,',
  ],
  [
    'a wired element with a spread and its own slot',
    withTag(
      `<Story :args="{ default: 'arg', end: ({ n }) => h('i', n), maxRows: 1 }"><Tag v-bind="{ text: 'spread', maxRows: 2 }" text="later">own</Tag></Story>`,
    ),
    'later,2,false,own7',
  ],
  [
    'a #render that comes after its story and its wrapper',
    withTag(
      '<Stories><p>(<Story :args="{ a: 1 }" />)</p><hr><template #render="{ args: { a } }">{{ a }}</template></Stories>',
    ),
    '(1)',
  ],
  [
    "stories in a wrapper's named slots",
    withTag(
      '<Tag v-bind="{}"><template #end="{ n }"><Story v-slot="{}">end {{ n }}</Story></template><Story title="B">b</Story></Tag>',
    ),
    ',,false,end 7',
  ],
  [
    'the default slot of Stories',
    withTag('<Stories><template #default><Story>inside</Story></template></Stories>'),
    'inside',
  ],
  [
    'a destructured loop',
    withTag(
      '<Story v-for="({ name, icon }, at) in items" :title="name" :args="{ at }" v-slot="{ args }">{{ icon() }} {{ at }}{{ args.at }}</Story>',
      "const items = [{ name: 'First', icon: () => 'a' }, { name: 'Default', icon: () => 'b' }]",
    ),
    'b 11',
  ],
  [
    'a constant that a function fills',
    withTag(
      '<Story :args="{ text: list.join() }" v-slot="{ args }">{{ args.text }} {{ list.length }}</Story>',
      "const list: string[] = []\nfunction add(it: string) { list.push(it) }\nadd('x')\nadd('y')",
    ),
    'x,y 2',
  ],
  [
    'an import that is set up before a field and the markup use it',
    withTag(
      '<Story v-slot="{ args }">{{ args.first }} {{ dice.roll() }}</Story>',
      "import { dice } from './dice'\nconst SEED = 40\ndice.seed(SEED)\nconst roll = () => dice.roll()\ndefineArgs({ first: roll() })",
    ),
    '41 41',
  ],
  [
    'a function component that declares no props',
    withTag(
      '<Story :component="List" :args="{ rows: [1, 2], format: String }" />',
      "const List = (props: any) => h('p', props.rows.map(props.format))",
    ),
    '12',
  ],
  [
    'literals that a wired element hands on as attributes',
    withTag(
      '<Story :component="Input"><Input :rows="[]" title="tip" /></Story>',
      "import Input from './Input.vue'",
    ),
    '[]tip',
  ],
  [
    'an arg that is marked raw',
    withTag(
      '<Story :args="{ raw }" v-slot="{ args }">{{ args.raw === raw }}</Story>',
      "import { markRaw } from 'vue'\nconst raw = markRaw({})",
    ),
    'true',
  ],
  [
    'wrappers that need one root',
    withTag(
      '<Transition><Frame><Story><Tag /></Story></Frame></Transition>',
      "const Frame = (_: unknown, { slots }: any) => h(slots.default()[0], { text: 'given' })",
    ),
    'given,,false,',
  ],
  ['a wired element with v-html', withTag(`<Story><Tag v-html="'<i>html</i>'" /></Story>`), 'html'],
  [
    'an enum that a constant gives its values',
    withTag('<Story :args="{ maxRows: Level.High }" />', 'const BASE = 10\nenum Level { High = BASE + 1 }'),
    ',11,false,',
  ],
  [
    'a namespace that a field needs',
    withTag(
      '<Story :args="Kit.args" />',
      "const text = 'kit'\nnamespace Kit { export const args = { text } }",
    ),
    'kit,,false,',
  ],
  [
    'a wrapper that renders its story twice',
    withTag(
      '<Themes v-slot="{ theme }"><Story>{{ theme }};</Story></Themes>',
      "const Themes = (_: unknown, { slots }: any) => ['light', 'dark'].map((theme) => slots.default({ theme }))",
    ),
    'light;dark;',
  ],
  [
    'a ref that belongs to another story',
    withTag(
      '<Story title="Other"><p ref="other" /></Story><Story>{{ String(other) }}</Story>',
      'const other = ref(null)',
    ),
    'null',
  ],
]

const styled = `<style module>.tint { color: rgb(1, 2, 3) }</style>
<template>
  <Story><p :class="$style.tint" class="box"><img src="./dot.svg"></p></Story>
</template>
<notes>No loader</notes>
<style scoped lang="scss">$size: 5px; .box { margin: $size; padding: v-bind(gap) }</style>
<script setup>const gap = '9px'</script>`

const throwing = `<script setup lang="ts">
interface Shifts { lines: true }
const lifted = () => { throw new Error('lifted') }
const inSetup = () => { throw new Error('setup') }
</script>
<template>
  <Story
    :parameters="{ lifted, plain,
      inline: () => { throw new Error('inline') } }"
    v-slot="{ context }"
  >
    <p :ref="() => Object.assign(context.parameters, { inSetup, markup: () => context.missing.deep })" />
  </Story>
</template>
<script lang="ts">
const plain = () => { throw new Error('plain') }
</script>`

describe.each([
  ['vue-loader-16', 'production'],
  ['vue-loader', 'development'],
] as const)('a story file is an ordinary SFC, with %s in %s', (vueLoader, mode) => {
  const files = {
    ...Object.fromEntries(cases.map(([, text], index) => [`c${index}`, text])),
    styled,
    throwing,
    forwarded: withTag(
      `<Story :component="Input" :args="{ modelValue: 'old' }" />`,
      "import Input from './Input.vue'",
    ),
    renamed: withTag(`<Story :arg-types="{ a: {}, b: { name: 'Bee' } }">text</Story>`),
    exporting: `<script lang="ts">export const rows = [1], Default = 2; export type Row = number</script>
      <template><Story>story</Story></template>`,
    asset: withTag('<Story><Tag text="./dot.svg" /></Story>'),
    model: withTag('<Story><Tag :model-value="1" /></Story>'),
  }
  let built: Bundle
  let page: ReturnType<Bundle['run']>

  beforeAll(async () => {
    const names = Object.keys(files)
    const project = storyProject({
      ...shared,
      ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`src/${name}.stories.vue`, text])),
      'src/all.js': names.map((name) => `export * as ${name} from './${name}.stories.vue'\n`).join(''),
    })
    built = await bundle(project, ['src/all.js'], { vueLoader, mode, stories: true })
    expect([built.errors, built.warnings]).toEqual([[], []])
    page = built.run('src/all.js')
  })
  const mount = (name: string) => page.mountStory('Default', page.exports[name])

  test.each(cases.map(([what, , text], index) => [what, index, text]))('with %s', async (_, index, text) => {
    const element = mount(`c${index}`)
    await page.window.Vue.nextTick()
    expect([element.textContent?.trim(), page.problems]).toEqual([text, []])
  })

  test('with every kind of style, an asset URL and blocks in any order', () => {
    const box = mount('styled').querySelector('p')!
    const { color, margin } = page.window.getComputedStyle(box)
    expect([color, margin]).toEqual(['rgb(1, 2, 3)', '5px'])
    expect(box.getAttribute('style')).toContain('9px')
    expect(box.querySelector('img')!.src).toMatch(/^data:image\/svg/)
  })

  test("a wired element's asset is still imported by transformAssetUrls", () => {
    expect(mount('asset').textContent).toMatch(/^data:image\/svg/)
  })

  test('a model of a wired element writes back to its arg', async () => {
    const element = mount('model')
    element.querySelector('b')!.click()
    await eventually(() => expect(element.textContent).toBe(',,false,2'))
  })

  test('a model that a component only hands on writes back too', async () => {
    const element = mount('forwarded')
    element.querySelector('i')!.click()
    await eventually(() => expect(element.textContent).toBe('new'))
  })

  test('a story that args cannot reach keeps each declared control, by the name that it shows', () => {
    expect([...page.exports.renamed.Default.parameters.controls.include]).toEqual(['a', 'Bee'])
  })

  test("a plain script's named exports can be imported, and are no stories", () => {
    const { rows, default: meta } = page.exports.exporting
    expect([[...rows], [...meta.includeStories], mount('exporting').textContent]).toEqual([
      [1],
      ['Default'],
      'story',
    ])
  })

  test.each([
    ['lifted', 3],
    ['inSetup', 4],
    ['inline', 9],
    ['markup', 12],
    ['plain', 16],
  ])('the source map puts an error in %s code on line %i', (name, line) => {
    const story = page.exports.throwing.Default
    const context = { id: 'a', parameters: { ...story.parameters } }
    page.mount(story.render({}, context))
    let stack = ''
    try {
      context.parameters[name]()
    } catch (error) {
      stack = (error as Error).stack!
    }
    const [, row, column] = /bundle\.js:(\d+):(\d+)/.exec(stack)!
    const map = new TraceMap(built.mapOf('src/all.js'))
    const place = originalPositionFor(map, { line: Number(row), column: Number(column) - 1 })
    expect(place).toMatchObject({ source: expect.stringContaining('throwing.stories.vue'), line })
    expect(map.sourcesContent![map.resolvedSources.indexOf(place.source!)]).toBe(throwing)
  })
})

test("Vue's own compile errors are at the user's lines", async () => {
  const moved =
    '<script lang="ts">\nconst a = 1\n</script>\n<script setup lang="ts">\nconst args = {\n  a }\n'
  const story = '<template>\n  <Story\n    :args="args"\n  >\n'
  const project = storyProject({
    'src/A.stories.vue': `${moved}</script>\n${story}    <p v-else />\n  </Story>\n</template>`,
    'src/B.stories.vue': `${moved}defineProps<Unknown>()\n</script>\n${story}a</Story>\n</template>`,
  })
  const built = await bundle(project, ['src/A.stories.vue', 'src/B.stories.vue'], { stories: true })
  expect(built.errorsOf('A.stories.vue').join()).toMatch(/v-else[^]*A\.stories\.vue:12:5/)
  expect(built.errorsOf('B.stories.vue').join()).toMatch(/B\.stories\.vue[^]*\n7 +\| +defineProps<Unknown>/)
})
