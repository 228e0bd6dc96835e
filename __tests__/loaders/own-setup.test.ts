import { bundle, storyProject, type Bundle } from '../support/bundle'
import { eventually } from '../support/eventually'

const shared = {
  'src/Themed.vue': `<script setup>
import { inject } from 'vue'
const theme = inject('theme', 'none')
</script><template><u>{{ theme }}</u></template>`,
  'src/Frame.vue': '<template><div>[<slot />]</div></template>',
  'src/setups.js': `import { ref } from 'vue'
export const counter = (args) => ({ count: ref(args.start) })
export const later = () => Promise.resolve({ text: ref('promised') })
export const fields = { setup: () => ({ text: 'imported meta' }) }`,
}

const sfc = (code: string, markup: string) => `<script setup lang="ts">
import { computed, defineAsyncComponent, h, onBeforeUpdate, onMounted, onUpdated, provide, ref, useTemplateRef } from 'vue'
import Frame from './Frame.vue'
import Themed from './Themed.vue'
import { counter, fields, later } from './setups.js'
${code}
</script>
<template>${markup}</template>`
const showing = (props: string, text = 'state.text') =>
  `<Story ${props} v-slot="{ state }">{{ ${text} }}</Story>`

const FINDS_INPUT = `const field = useTemplateRef<HTMLElement>('field')
  const text = ref('')
  onMounted(() => (text.value = field.value!.tagName))`
const withInput = '<Story :setup="own" v-slot="{ state }"><input ref="field" />{{ state.text }}</Story>'

/** Where or how `setup` is written, a file, and the text of its story "Default". */
const cases: [string, string, string][] = [
  [
    'by name, after the script and with its state',
    sfc(
      'function own() { return { text: word.value } }\nconst word = ref("a")\nword.value += "b"',
      showing(':setup="own"'),
    ),
    'ab',
  ],
  [
    'inline, where refs are unwrapped as anywhere in a template',
    sfc(
      'const n = ref(2)\nlet m = 1',
      showing(
        ':setup="() => {\n n++; m++ // why\n return { n, text: computed(() => n * m) } }"',
        'state.n + `/` + state.text',
      ),
    ),
    '3/6',
  ],
  [
    'inline, with entities',
    sfc('const n = ref(2)', showing(':setup="() => ({ n, text: &quot;</script>&quot; + n })"')),
    '</script>2',
  ],
  [
    'with update hooks, which follow the markup as those of the script do',
    sfc(
      `const [n, seen, log] = [ref(1), ref(''), [] as string[]]
      const box = useTemplateRef<HTMLElement>('box')
      onBeforeUpdate(() => log.push(box.value!.title))
      function own() {
        onMounted(() => n.value++)
        onUpdated(() => (seen.value ||= [...log, box.value!.title].join()))
      }`,
      '<Stories><Story :setup="own"><p ref="box" :title="`${n}`">{{ seen }}</p></Story></Stories>',
    ),
    '1,2',
  ],
  ['as the shorthand :setup', sfc('const setup = () => ({ text: "short" })', showing(':setup')), 'short'],
  ['imported', sfc('', showing(':args="{ start: 4 }" :setup="counter"', 'state.count')), '4'],
  [
    'made by a call, under v-for',
    sfc(
      'const n = ref(2)\nconst times = (by: number) => () => ({ text: n.value * by })',
      showing('v-for="(n, at) in [5]" :setup="times(n + at)"'),
    ),
    '10',
  ],
  [
    'as a method in defineMeta',
    sfc(
      'let n = 1\ndefineMeta({ args: { a: 2 }, setup(args) { n += args.a; return { n } } })',
      showing('', 'state.n + n'),
    ),
    '6',
  ],
  [
    'by name in defineMeta',
    sfc('const n = ref(7)\nconst setup = () => ({ text: n })\ndefineMeta({ setup })', showing('')),
    '7',
  ],
  [
    'in :meta',
    sfc('const n = ref(7)', showing(':meta="{ args: { a: 1 }, setup: ({ a }) => ({ text: n + a }) }"')),
    '8',
  ],
  [
    'in a constant for :meta',
    sfc('const meta = { setup: () => ({ text: ref("kept") }) }', showing(':meta')),
    'kept',
  ],
  ['in an imported :meta', sfc('', showing('title="Default" :meta="fields"')), 'imported meta'],
  [
    'on the nearest tag only, for #render',
    sfc(
      'const ran: string[] = []\nconst named = (text: string) => () => (ran.push(text), { text })\ndefineMeta({ setup: named("macro") })',
      `<Stories :setup="named('file')"><template #render="{ state }">{{ state.text }} {{ ran.join() }}</template>
        <Story :setup="named('story')" /><Story title="B" :setup="named('sibling')" /></Stories>`,
    ),
    'story story',
  ],
  [
    'as undefined, which inherits',
    sfc(
      'const none = false\ndefineMeta({ setup: () => ({ text: "outer" }) })',
      showing(':setup="none ? counter : undefined"'),
    ),
    'outer',
  ],
  [
    'with hooks and template refs',
    sfc(`function own() { ${FINDS_INPUT}; return { text } }`, withInput),
    'INPUT',
  ],
  [
    'async, with hooks before its first await',
    sfc(
      `async function own() { ${FINDS_INPUT}; await new Promise((end) => setTimeout(end)); return { text } }`,
      withInput,
    ),
    'INPUT',
  ],
  [
    'after a script that awaits',
    sfc(`await 0\nfunction own() { ${FINDS_INPUT}; return { text } }`, withInput),
    'INPUT',
  ],
  ['imported, and returning a promise', sfc('', `<Frame>${showing(':setup="later"')}</Frame>`), '[promised]'],
  [
    'with provide, for a story with no body',
    sfc('', `<Story :component="Themed" :setup="() => { provide('theme', 'dark') }" />`),
    'dark',
  ],
  [
    'without hiding the loading state of a lazy component',
    sfc(
      'const Lazy = defineAsyncComponent({ loader: () => new Promise(() => {}), loadingComponent: () => h("i", "loading"), delay: 0 })',
      '<Story :setup="() => ({})"><Lazy /></Story>',
    ),
    'loading',
  ],
  [
    'for all cells of a matrix',
    sfc(
      '',
      `<Story :args="{ start: 4 }" :matrix="{ n: [1, 2] }" :setup="counter" v-slot="{ args, state }">={{ args.n + state.count }}</Story>`,
    ),
    'n: 1n: 2=5=6',
  ],
  [
    'in a file with no script',
    `<template>${showing(':setup="(_, { name }) => ({ text: name })"')}</template>`,
    'Default',
  ],
  [
    'in a plain script',
    `<script>import { ref, onMounted, useTemplateRef } from 'vue'
     function own() { ${FINDS_INPUT.replace('<HTMLElement>', '').replace('!', '')}; return { text } }</script><template>${withInput}</template>`,
    'INPUT',
  ],
  [
    'as a method of the Options API, after created',
    `<script>export default { data: () => ({ word: 'a' }), created() { this.word += 'b' },
       methods: { async own() { return { text: this.word } } } }</script><template>${showing(':setup="own"')}</template>`,
    'ab',
  ],
  [
    'beside a state of the script’s own',
    sfc('const state = ref("mine")', '<Story :setup="() => ({})">{{ state }}</Story>'),
    'mine',
  ],
]

const pages = {
  withSetup: `import { ref } from 'vue'

export const state = { text: 'page' }
export const own = (args) => ({ text: ref(args.word) })

<Meta title="Page" />

<Story name="Default" args={{ word: 'set up' }} setup={own}><p>{{ state.text }}</p></Story>

<Story name="Plain"><p>{{ state.text }}</p></Story>
`,
  inMeta: `<Meta title="Meta" setup={async () => ({ text: 'from meta' })} />

<Story name="Default"><p>{{ state.text }}</p></Story>
`,
}

describe.each([
  ['vue-loader-16', 'production'],
  ['vue-loader', 'development'],
] as const)('the field setup, with %s in %s', (vueLoader, mode) => {
  const files = {
    ...Object.fromEntries(cases.map(([, text], index) => [`c${index}`, text])),
    live: sfc(
      'let runs = 0\nconst own = (args: any, context: any) => ({ runs: ++runs, own: ref(0), twice: computed(() => args.n + context.args.n) })',
      `<Story :args="{ n: 1 }" :setup="own" v-slot="{ args, state }">
        <button @click="args.n++, state.own++">{{ [state.runs, state.own, state.twice].join() }}</button></Story>`,
    ),
    axis: sfc(
      '',
      '<Story :matrix="{ start: [1, 2] }" :setup="counter" v-slot="{ args }">{{ args.start }}</Story>',
    ),
    rendering: sfc('', `<Story :setup="() => () => h('p')">text</Story>`),
  }
  const paths = [
    ...Object.keys(files).map((it) => `${it}.stories.vue`),
    ...Object.keys(pages).map((it) => `${it}.stories.mdx`),
  ]
  const texts = [...Object.values(files), ...Object.values(pages)]
  let page: ReturnType<Bundle['run']>

  beforeAll(async () => {
    const project = storyProject({
      ...shared,
      ...Object.fromEntries(paths.map((path, index) => [`src/${path}`, texts[index]!])),
      'src/all.js': paths.map((path) => `export * as ${path.split('.')[0]} from './${path}'\n`).join(''),
    })
    const built = await bundle(project, ['src/all.js'], { vueLoader, mode, stories: true })
    expect([built.errors, built.warnings]).toEqual([[], []])
    page = built.run('src/all.js')
  })
  beforeEach(() => void page.problems.splice(0))
  const mount = (file: string, story = 'Default') => page.mountStory(story, page.exports[file])

  test.each(cases.map(([what, , text], index) => [what, index, text]))('works %s', async (_, index, text) => {
    const element = mount(`c${index}`)
    await eventually(() => expect([element.textContent?.trim(), page.problems]).toEqual([text, []]))
  })

  test('runs once for each mount, and follows args', async () => {
    const [first, second] = [mount('live'), mount('live')]
    first.querySelector('button')!.click()
    await eventually(() => expect([first.textContent, second.textContent]).toEqual(['1,1,4', '1,0,2']))
  })

  test('gives a page’s story its state, and leaves the page’s own "state" to the others', async () => {
    const elements = [mount('withSetup'), mount('withSetup', 'Plain'), mount('inMeta')]
    await eventually(() =>
      expect(elements.map((it) => it.textContent)).toEqual(['set up', 'page', 'from meta']),
    )
  })

  test('fails where it reads an arg that the matrix varies', () => {
    expect(() => mount('axis')).toThrow(/axis\.stories\.vue:8\) runs once for all cells.*args\.start/)
  })

  test('fails where it returns a render function', () => {
    expect(() => mount('rendering')).toThrow('returns a function')
  })
})
