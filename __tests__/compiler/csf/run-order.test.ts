import { blockOf, storyUsage } from '../usage/print'
import { usageOf } from './run'

const COUNTER = 'let count = 0\nconst next = () => ++count'
const ofRender = (render: string, top = COUNTER) =>
  usageOf(`${top}\nexport const Test = { render: ${render} }`)
const ofOptions = (options: string) => ofRender(`() => ({ ${options}, template: '<p>{{ n }}</p>' })`, '')

describe('code of which Usage has only the value', () => {
  const shows = (name: string, hole = '') =>
    `({ setup: () => ({ ${name} }), template: \`<p>${hole}{{ ${name} }}</p>\` })`

  test.each([
    ['count', `({ id = next() }) => ${shows('count')}`],
    ['count', `() => ((id = next()) => ${shows('count')})()`],
    ['count', `() => ({ setup(props = next()) { return { count } }, template: '<p>{{ count }}</p>' })`],
    ['count', `() => ${shows('count', '${next()}')}`],
    ['count', `() => { const id = next(); return ${shows('count', '${id}')} }`],
    ['rows', `() => { const rows = [1, 2]; return ${shows('rows', '${rows.pop()}')} }`],
    ['n', `() => { let n = 0; const add = () => ++n; return ${shows('n', '${add()}')} }`],
    ['args', `(args) => ${shows('args', '${args.size = 2}')}`],
  ])('is refused if it changes “%s”, which the story shows: %s', (name, render) => {
    expect(ofRender(render)).toBe(
      `It changes “${name}” in a parameter’s default, or for a \${…} of its template. Do that in setup().`,
    )
  })

  test.each([
    '() => ({ template: `<p>${next()}</p>` })',
    "({ id = next() }) => ({ setup: () => ({ id }), template: '<p>{{ id }}</p>' })",
  ])('is filled in if the story shows nothing that it changes: %s', (render) => {
    expect(ofRender(render)).toBe('<template>\n  <p>1</p>\n</template>\n')
  })

  test('may give a parameter a new value', () => {
    const render = `(args) => { args = { ...args, size: 2 }; return ${shows('args')} }`
    expect(blockOf('template', ofRender(render))).toBe('  <p>{{ { size: 2 } }}</p>')
  })

  test('may read what the story shows', () => {
    const render = `() => { const rows = [1, 2]; return ${shows('rows', '${rows.map(String).join()}')} }`
    expect(blockOf('template', ofRender(render))).toBe('  <p>1,2{{ rows }}</p>')
  })

  test('is refused in the setup of a story file', () => {
    const script = `${COUNTER}\nconst own = ({ id = next() }) => ({ count })`
    const story = '<Story :setup="own" v-slot="{ state }">{{ state.count }}</Story>'
    expect(storyUsage(`<script setup>\n${script}\n</script>\n<template>${story}</template>`)).toBe(
      'Its setup changes “count” in a parameter’s default. Do that in its body.',
    )
  })

  test('an arg’s list is not changed a second time', () => {
    const render = `(args) => { const last = \`\${args.rows.pop()}\`; return ${shows('args, last')} }`
    expect(ofRender(`${render}, args: { rows: [1, 2] }`)).toBe(
      'It changes a list in “args”, which it is given. Change a copy.',
    )
  })

  test('a parameter’s list is not changed a second time', () => {
    const helper = `(rows = [1]) => { rows.push(2); return ${shows('rows')} }`
    expect(ofRender('() => make()', `const make = ${helper}`)).toBe(
      'It changes a list in “rows”, which it is given. Change a copy.',
    )
  })
})

describe('`this` in data()', () => {
  test.each([
    ["props: ['n'], data() { return { n: this.n ?? 3 } }", 'const n = ref(props.n ?? 3)'],
    ['data() { return { n: this.first() } }, methods: { first() { return 2 } }', 'const n = ref(first())'],
    ['data() { return { a: 1, n() { return this.a } } }', 'const n = ref(() => a.value)'],
    [
      "props: ['size'], methods: { n(props) { return this.size } }",
      'function n(props) { return localProps.size }',
    ],
  ])('means what it does to Vue: %s', (options, line) => {
    expect(blockOf('script', ofOptions(options)).split('\n')).toContain(line)
  })

  test.each([
    'data() { return { a: 1, n: this.a } }',
    'data() { return { n: this.a } }, computed: { a: () => 1 }',
    'data() { return { a: 1, n: this.first() } }, methods: { first() { return this.a } }',
  ])('has neither data nor computed members yet: %s', (options) => {
    expect(ofOptions(options)).toBe(
      'Its data() reads this.a, which Vue sets only after that. Read it in created().',
    )
  })
})

describe('a constant with args and a render function, which stories spread', () => {
  const storyWith = (state: string, more = '') =>
    usageOf(`import { ref } from 'vue'
import Form from './Form.vue'
const base = {
  args: { options: [{ id: 1 }, { id: 2 }] },
  render: (args) => ({ components: { Form }, setup: () => ({ args, ${state} }), template: '<Form v-bind="args" :own="own" />' }),
}
export const Test = { ...base, ${more} }`)

  test('has the same objects as the args', () => {
    expect(storyWith('own: ref(base.args.options[1])')).toContain('const options = ref(base.args.options)')
  })

  test('stays out of a Usage that does not read it', () => {
    expect(storyWith('own: 1', 'args: { ...base.args, picked: base.args.options[1] }')).not.toContain('base')
  })
})
