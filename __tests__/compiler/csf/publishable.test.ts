import { blockOf } from '../usage/print'
import { sourceOf, usageOf } from './run'

const files = {
  'src/kit.js': `const render = () => null
export const Group = { render }
export const Chip = { props: { size: { default: 'md' }, format: Function }, render }
export const Pager = { render: ({ $attrs }) => $attrs.next && 'Next' }
export const tomorrow = () => '2031-01-01'
export const dedent = ([text]) => text.replace(/^ +/gm, '').trim()`,
}
const storyWith = (args: string, template: string, more = '') =>
  `{ args: { ${args} }, render: (args) => ({ components: { Chip, Group, Pager }, setup: () => ({ args }), template: \`${template}\`, ${more} }) }`
const fileWith = (story: string, top = '') => `import { action } from '@storybook/addon-actions'
import { Chip, dedent, Group, Pager, tomorrow } from './kit.js'
${top}
export const Test = ${story}`
const usageWith = (story: string, top?: string) => usageOf(fileWith(story, top), { files })
const markupOf = (story: string, top?: string) => blockOf('template', usageWith(story, top)).trim()

test('a default is dropped, unless a component around it could tell', () => {
  expect(
    markupOf(storyWith("size: 'md'", '<Chip v-bind="args" /><Group><Chip v-bind="args" /></Group>')),
  ).toBe('<Chip /><Group><Chip size="md" /></Group>')
})

test('a value keeps the call that made it, until Controls change it', () => {
  const file = fileWith(storyWith('due: tomorrow()', '<Chip v-bind="args" />'))
  expect(usageOf(file, { files })).toContain('const due = tomorrow()\n')
  expect(usageOf(file, { files, args: { due: 'never' } })).toContain('<Chip due="never" />')
})

test.each([
  ['items: sizes.sort()', 'const sizes = [3, 1, 2]', '', '[1, 2, 3]'],
  [
    'items: [next(), next()]',
    'let id = 0\nconst next = () => ++id\nexport const First = { args: { id: next() } }',
    '',
    '[2, 3]',
  ],
  [
    'items: sizes',
    'const sizes = [1, 2]\nexport const First = { args: { items: sizes.fill(3) } }',
    '',
    '[3, 3]',
  ],
  ['items: sizes', 'const sizes = [1]', '\nTest.args.items.push(2)', '[1, 2]'],
  ['items: Array.of(1)', '', '\nTest.args.items.push(2)', '[1, 2]'],
])('%s is written as its value, since other code has a part in that', (args, top, after, value) => {
  expect(usageWith(storyWith(args, '<Chip v-bind="args" />') + after, top)).toContain(
    `const items = ref(${value})`,
  )
})

test("a story's literal hides the call that the meta has for that arg", () => {
  const meta = 'export default { args: { title: tomorrow() } }'
  expect(markupOf(storyWith("title: 'Own'", '<Chip v-bind="args" />'), meta)).toBe('<Chip title="Own" />')
})

test('a spy is no attribute', () => {
  expect(markupOf(storyWith("pick: action('pick')", '<Chip v-bind="args" />'))).toBe('<Chip />')
})

test('a spy stays an attribute if the component reads it', () => {
  const args = "next: action('next'), pick: action('pick')"
  expect(markupOf(storyWith(args, '<Pager v-bind="args" />'))).toBe('<Pager :next="next" />')
})

test('a watcher of args goes, and so does a first value that `created` replaces', () => {
  const options = `data: () => ({ text: '' }), watch: { 'args.text'(it) { this.text = it } }, created() { this.text = args.text }`
  expect(blockOf('script', usageWith(storyWith('', '<input v-model="text" />', options)))).toBe(
    "import { ref } from 'vue'\n\nconst text = ref()",
  )
})

test('a listener that a decorator adds for an update is a v-model', () => {
  const file = fileWith(storyWith("modelValue: 'a'", '<Chip v-bind="args" />'))
  const args = { 'onUpdate:modelValue': (it: string) => it }
  expect(usageOf(file, { files, args })).toContain('<Chip v-model="modelValue" />')
})

test('an arg that a later statement sets has the code of that statement', () => {
  const top = `export const Base = ${storyWith('format: (it) => it + 1', '<Chip v-bind="args" />')}`
  const story = '{ ...Base, args: { ...Base.args } }\nTest.args.format = (it) => it + 2'
  expect(usageWith(story, top)).toContain('const format = (it) => it + 2')
})

test('the args of another story are written as their values', () => {
  const story = `{ render: () => ({ setup: () => ({ rows: Base.args.rows }), template: '<p>{{ rows }}</p>' }) }`
  expect(blockOf('script', usageWith(story, 'export const Base = { args: { rows: [1, 2] } }'))).toBe(
    'const rows = [1, 2]',
  )
})

test('a tag function may change the indentation of a template', () => {
  const template = 'dedent`\n    <p>\n      {{ args.text }}\n    </p>\n  `'
  const story = `{ args: { text: 'Hi' }, render: (args) => ({ setup: () => ({ args }), template: ${template} }) }`
  expect(usageWith(story)).toBe('<template>\n  <p>Hi</p>\n</template>\n')
})

test('a component under a computed name resolves', () => {
  const story = `{ render: () => ({ components: { [name]: Chip, Group }, template: '<Tag /><Group />' }) }`
  expect(blockOf('script', usageWith(story, "const name = 'Tag'"))).toBe(
    "import { Chip, Group } from './kit.js'\n\nconst Tag = Chip",
  )
})

test('an empty listener is no obstacle', () => {
  expect(markupOf(storyWith('', '<a @click.prevent="" />'))).toBe('<a @click.prevent="" />')
})

test.each([
  [
    "{ loaders: [() => {}], beforeEach() {}, render: () => ({ template: '<br>' }) }",
    'Usage leaves out its loaders and its beforeEach.',
  ],
  [
    storyWith(
      '',
      `<app-star v-tip:top="$t('$cost')" /><Chip @click="$emit('a')">$5 and $more</Chip><transition />`,
    ),
    'Your app must supply <app-star>, v-tip, and $t.',
  ],
  [
    "{ render: () => ({ components: { Mark: { template: '<b />' } }, template: '<Mark />' }) }",
    'Your app must supply a build of Vue that compiles templates.',
  ],
  ["{ render: () => signedIn('Ann') }", 'Usage leaves out the statements of its render function.'],
])('the note on %s says what it needs', (story, note) => {
  const top =
    "const plain = () => ({ template: '<br>' })\nfunction signedIn(name) { tomorrow(name); return plain() }"
  expect(sourceOf(fileWith(story, top), { files }).usage).toMatchObject({ note })
})

describe('what ran for a story is in its Usage', () => {
  const chip = "{ components: { Chip }, template: '<Chip />' }"

  test.each([
    ['after its component is made', `const page = ${chip}; tomorrow(); return page`],
    ['in a case of a switch', `switch (args.size) { default: tomorrow(); return ${chip} }`],
    ['after an early return', `if (args.none) return { template: '<i />' }; tomorrow(); return ${chip}`],
  ])('%s', (_, body) => {
    expect(usageWith(`{ render: (args) => { ${body} } }`)).toMatch(/^tomorrow\(\)/m)
  })

  test('or the story is refused', () => {
    const body = `try { tomorrow() } catch { return { template: '<i />' } } return ${chip}`
    expect(sourceOf(fileWith(`{ render: () => { ${body} } }`), { files }).usage).toEqual({
      reason: 'Its render function may return from the middle of other work. Do that work in setup().',
    })
  })
})

describe("a constant that another story's field changes", () => {
  const top = `const day = new Date(2020, 0, 1)
export const Next = { args: { due: day.setDate(2) } }`

  test('is written as its value in an arg', () => {
    expect(usageWith(storyWith('due: day', '<Chip v-bind="args" />'), top)).toMatch(
      /new Date\(.*2020\D+0?[01]\D+0?2/,
    )
  })

  test('cannot be read by a setup', () => {
    const story = "{ render: () => ({ setup: () => ({ day }), template: '<p>{{ day }}</p>' }) }"
    expect(sourceOf(fileWith(story, top), { files }).usage).toEqual({
      reason: 'It reads “day”, which the fields of a story change. Give that story a copy.',
    })
  })
})

test('a component that a story registers as Story is no decorator', () => {
  const story = "{ render: () => ({ components: { Story: Chip }, template: '<Story />' }) }"
  expect(usageWith(story)).toContain('const Story = Chip')
})

test('a provided key may hold a quote, and a name for :is may be escaped', () => {
  const story = `{ render: () => ({ components: { Chip }, provide: { "it's": 1 }, template: '<Chip /><i :is="\\'Chip\\'" />' }) }`
  expect(usageWith(story)).toContain("defineOptions({ components: { Chip } })\nprovide('it\\'s', 1)")
})
