// The parts from which CSF stories are generated. `_` stands for a number, and `§` for the `.value` that only a script writes.
import fc from 'fast-check'

interface Feature {
  /** Statements at the top of the file, in the render function, and in `setup()`. */
  top?: string[]
  render?: string[]
  setup?: string[]
  /** Options of the component, which then has a template. */
  options?: Record<string, string>
  /** The names that the markup reads. */
  names?: string[]
  args?: string[]
  shown: string
  click?: string
}

const FEATURES: Feature[] = [
  { setup: ['const n_ = ref(1)'], names: ['n_'], shown: 'n_§', click: 'n_§++' },
  {
    render: [
      "const n_ = ref(0), log_ = ref('none')",
      "const stop_ = watch(n_, (it) => (log_.value = 'saw ' + it))",
    ],
    names: ['n_', 'log_'],
    shown: 'log_§',
    click: 'n_§++',
  },
  {
    render: ["const rows_ = ['h', 'a', 'b']", 'const header_ = rows_.shift()'],
    names: ['rows_'],
    shown: 'rows_.join()',
  },
  { render: ['const shop_ = useStore()', "shop_.k_ = 'Fay'"], shown: 'store.k_' },
  { render: ["const user_ = remember('k_', args.who_)"], args: ["who_: 'Hal'"], shown: 'store.k_' },
  { setup: ["onMounted(() => remember('k_', 'late'))"], shown: 'store.k_' },
  {
    render: ["args = reactive({ ...args, text_: args.text_ + '!' })"],
    args: ["text_: 'Hey'"],
    shown: 'args.text_',
  },
  { render: ['args.count_ += 1'], args: ['count_: 1'], shown: 'args.count_' },
  {
    top: [
      'let id_ = 0',
      'const user_ = () => ({ id: ++id_ })',
      'const first_ = user_()',
      'const second_ = user_()',
      'const third_ = user_()',
    ],
    args: ['other_: first_', 'user_: second_'],
    shown: 'args.user_.id',
  },
  {
    top: ['let next_ = 0', 'const take_ = () => ++next_'],
    args: ['a_: take_()', 'b_: take_()'],
    shown: 'args.b_',
  },
  {
    top: ["const config_ = { title: 'Base' }", "const custom_ = Object.assign(config_, { title: 'Custom' })"],
    args: ['unused_: custom_'],
    names: ['config_'],
    shown: 'config_.title',
  },
  {
    top: ['const rows_ = (count) => Array.from({ length: count }, (it, at) => at)'],
    args: ['list_: rows_(3)'],
    shown: 'args.list_.join()',
  },
  {
    top: ['const format_ = fn()', "format_.mockReturnValue('mocked')"],
    names: ['format_'],
    shown: 'format_.call()',
  },
  { args: ['double_: fn((it) => it * 2)'], shown: 'args.double_(2)' },
  { args: ['onPick_: fn()', "label_: 'x'"], shown: 'args.label_', click: 'args.onPick_()' },
  {
    setup: ['const copy_ = ref(args.text_)', 'watch(() => args.text_, (it) => (copy_.value = it))'],
    args: ["text_: 'a'"],
    names: ['copy_'],
    shown: 'copy_§',
  },
  {
    setup: ['const copy_ = ref(args.n_)', 'watch(() => args.n_, (it) => (copy_.value = it))'],
    args: ['n_: 1'],
    names: ['copy_'],
    shown: 'copy_§',
    click: 'args.n_++',
  },
  {
    options: { data: "q_: ''", methods: "search_: wrapped(function () { this.q_ += 'typed' })" },
    shown: 'q_',
    click: 'search_()',
  },
  {
    options: {
      data: "text_: '', seen_: 0",
      created: 'this.text_ = args.start_',
      computed: 'loud_() { return this.text_ + this.seen_ }',
    },
    args: ["start_: 'from args'"],
    shown: 'loud_',
    click: 'seen_++',
  },
  {
    options: {
      data: "text_: 'a', changes_: 0",
      created: "this.text_ = 'b'",
      watch: 'text_() { this.changes_++ }',
    },
    shown: 'text_ + changes_',
  },
]

export const LIBRARY = `import { reactive } from 'vue'
export const store = reactive({})
export const useStore = () => store
export const remember = (key, value) => (store[key] = value)
export const wrapped = (fn) => function (...given) { return fn.apply(this, given) }
`
export const HELPER = `import { store } from './library'
export const framed = (args, title) => ({ setup: () => ({ args, title, store }), template: '<div><p>{{ title }} {{ args.text }} {{ store.framed }}</p></div>' })
`
const IMPORTS = `import { fn } from '@storybook/test'
import { defineComponent, h, onMounted, reactive, ref, watch } from 'vue'
import { framed } from './helper'
import { remember, store, useStore, wrapped } from './library'`

const SHAPES = ['template', 'bound', 'defined', 'h', 'h with statements', 'delegate', 'helper'] as const

function storyCode(name: string, shape: (typeof SHAPES)[number], features: Feature[]): string {
  const all = <Key extends keyof Feature>(key: Key) => features.flatMap((it) => (it[key] ?? []) as string[])
  const group = (key: string, separator: string) =>
    features.flatMap(({ options }) => options?.[key] ?? []).join(separator)
  const lines = (statements: string[]) => statements.map((it) => `${it};\n`).join('')
  const hasOptions = features.some(({ options }) => options)
  const args = `{ text: 'own', ${all('args').join(', ')} }`
  if (shape === 'helper')
    return `export const ${name} = { args: ${args}, render(args) { remember('framed', '${name}'); return framed(args, 'Title') } }`

  const markup = features.map(
    ({ shown, click }) => `<p>{{ ${shown} }}</p>${click ? `<button @click="${click}">b</button>` : ''}`,
  )
  const vnodes = features.map(
    ({ shown, click }) =>
      `h('p', String(${shown}))${click ? `, h('button', { onClick: () => ${click} }, 'b')` : ''}`,
  )
  const drawn = `h('div', [${vnodes.join(', ').replaceAll('§', '.value')}])`
  const options = hasOptions
    ? `data: () => ({ ${group('data', ', ')} }), methods: { ${group('methods', ', ')} }, computed: { ${group('computed', ', ')} }, watch: { ${group('watch', ', ')} }, created() { ${group('created', '; ')} },`
    : ''
  const object =
    shape.startsWith('h') && !hasOptions
      ? `{ setup() { ${lines(all('setup'))} return () => ${shape === 'h' ? drawn : `{ const tree = ${drawn}; return tree }`} } }`
      : `{ ${options} setup() { ${lines(all('setup'))} return { ${[...new Set(['args', 'store', ...all('names')])]} } }, template: \`<div>${markup.join('').replaceAll('§', '')}</div>\` }`
  // Usage refuses code that reads `args` above such an assignment.
  const inRender = all('render').toSorted(
    (a, b) => Number(b.startsWith('args =')) - Number(a.startsWith('args =')),
  )
  const render = `(args) => { ${lines(inRender)} return ${shape === 'defined' ? `defineComponent(${object})` : object} }`
  if (shape === 'bound')
    return `const T${name} = ${render}\nexport const ${name} = T${name}.bind({})\n${name}.args = ${args}`
  if (shape !== 'delegate') return `export const ${name} = { args: ${args}, render: ${render} }`
  return `const T${name} = ${render.replace('<div>', '<div><p>{{ store.before }}</p>')}
export const ${name} = { args: ${args}, render: (args) => { useStore().before = args.text; return T${name}(args) } }`
}

export const STORIES_PER_FILE = 4

const story = fc.tuple(
  fc.constantFrom(...SHAPES),
  fc.shuffledSubarray(FEATURES, { minLength: 1, maxLength: 3 }),
)

export const generatedCsf: fc.Arbitrary<string> = fc
  .array(story, { minLength: STORIES_PER_FILE, maxLength: STORIES_PER_FILE })
  .map((stories) => {
    const numbered = stories.map(([shape, features], at) => ({
      shape,
      features: features.map((it, index): Feature =>
        JSON.parse(JSON.stringify(it).replaceAll('_', `${at}${index}`)),
      ),
    }))
    const top = numbered.flatMap(({ features }) => features.flatMap((it) => it.top ?? []))
    const exports = numbered.map(({ shape, features }, at) => storyCode(`S${at}`, shape, features))
    return [IMPORTS, 'export default {}', ...top, ...exports].join('\n')
  })
