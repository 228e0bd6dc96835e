import { convertCsf, type CsfOptions } from '../../cli/convert/csf'
import { assertCompiles } from '../../cli/convert/check'
import { withoutFactories } from '../../cli/convert/csf/factories'
import { readCsfModule } from '../../compiler/formats/csf/module'
import { SourceText } from '../../compiler/text/source-text'

/** The new file, which must compile, with its notes. */
function convert(code: string, options?: CsfOptions, lang = 'js') {
  const source = new SourceText(`A.stories.${lang}`, `import Tag from './Tag.vue'\n${code}\n`)
  const conversion = convertCsf(source, options)
  assertCompiles(source, new SourceText('A.stories.vue', conversion.text))
  return conversion
}
const fromCsf = (...input: Parameters<typeof convert>) => convert(...input).text
/** The same with each tag on one line. */
const flat = (...input: Parameters<typeof convert>) =>
  fromCsf(...input)
    .replace(/\s+/g, ' ')
    .replaceAll(' >', '>')
const META = 'export default { component: Tag }\n'

describe('code whose meaning would change if it were moved as it is written', () => {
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

  test('a call is not written out where a catch would hide its argument', () => {
    const code = `const error = 'Oops'
const failing = (text) => ({ play() { try { Tag.run() } catch (error) { Tag.log(text) } } })
${META}export const A = failing(error)`
    expect(() => fromCsf(code)).toThrow('only a run would explain')
  })

  test('the lines of a string in markup keep their indentation, and those of a style do not', () => {
    const template = '<p\n  style="a: b;\n    c: d"\n  :title="`x\n y`"\n/><pre>u\n v</pre>'
    const text = fromCsf(`${META}export const A = () => ({ template: ${JSON.stringify(template)} })`)
    for (const part of ['`x\n y`', '<pre>u\n v</pre>', `a: b;\n${' '.repeat(10)}c: d`])
      expect(text).toContain(part)
  })

  test('a field keeps its turn before a call that changes what it reads', () => {
    const text = fromCsf(`const rows = []
const add = () => rows.push(1)
${META}export const A = { args: { n: rows.length } }
add()
export const B = { args: { n: rows.length } }`)
    expect(text).toContain('const aArgs = { n: rows.length }\n\nadd()')
    expect(text).toContain(':args="{ n: rows.length }"')
  })

  test.each([
    ['const value = [1, 2].map((n) => n * 2)', '<script setup>'],
    ['const value = ref(false)', '<script>'],
    ['const ids = { last: 0 }\nconst next = () => ids.last++\nconst value = next()', '<script>'],
  ])('the file’s “%s” goes to a %s', (code, tag) => {
    const text = fromCsf(`import { ref } from 'vue'\n${code}\n${META}export const A = { args: { value } }`)
    expect(text.split('\n')[0]).toBe(tag)
  })

  test.each(["inject('theme')", 'new Tag()', 'Array.from({ length: 10000 })'])(
    '%s runs only for its own story',
    (code) => {
      const story = `() => ({ setup: () => ({ value: ${code} }), template: '<p>{{ value }}</p>' })`
      expect(fromCsf(`import { inject } from 'vue'\n${META}export const A = ${story}`)).toContain(
        ':setup="setupA"',
      )
    },
  )

  test('args that are taken apart keep their defaults, and a constant called args stays the file’s', () => {
    const text = fromCsf(`const args = { n: 1 }
${META}export const A = ({ size = 2 }) => ({ setup: () => ({ size, n: args.n + 1 }), template: '{{ size }}{{ n }}' })`)
    expect(text).toContain('const args = { n: 1 }')
    expect(text).toContain(
      '(localArgs) {\n  const { size = 2 } = localArgs\n  return { size, n: args.n + 1 }\n}',
    )
  })

  test('a tagged template goes with the source code that it made', () => {
    const story =
      'export const A = () => ({ template: `<p />` })\nA.parameters = { docs: { source: { code } } }'
    const text = fromCsf(`import dedent from 'dedent'\nconst code = dedent\`a\`\n${META}${story}`, {
      dropSource: true,
    })
    expect(text).not.toContain('dedent')
  })

  test('an import keeps its layout and comments as it gains and loses names', () => {
    const text = fromCsf(`import {
  h, // For the icon.
  defineComponent,
} from 'vue'
${META}export const A = () => defineComponent({ data: () => ({ icon: h('i') }), template: '{{ icon }}' })`)
    expect(text).toContain("import {\n  h, // For the icon.\n  ref,\n} from 'vue'")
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

describe('a meta that other files spread', () => {
  const stateful = "(args) => ({ data: () => ({ n: args.n }), template: '<p>{{ n }}</p>' })"
  const own = "export const Own = { render: () => ({ template: '<hr>' }) }"

  test('has the setup of its #render, which a story with other markup turns off', () => {
    const code = `export default { render: ${stateful} }\nexport const A = {}\n${own}`
    expect(flat(code)).toContain('<Story title="A" :setup="setupStory" />')
    const text = flat(code, { isMetaImported: true })
    expect(text).toContain('<Stories :setup="setupStory">')
    expect(text).toContain('<Story title="A" /> <Story title="Own" :setup="null">')
    expect(convert(code, { isMetaImported: true }).lends).toEqual({ render: true, setup: true })
  })

  test('gains no #render from a template that its own stories share', () => {
    const code = `${META}const T = () => ({ template: '<hr>' })\nexport const A = T.bind({})\nexport const B = T.bind({})`
    expect(fromCsf(code)).toContain('#render')
    expect(fromCsf(code, { isMetaImported: true })).not.toContain('#render')
  })

  test.each([
    [true, '<Story title="Own" :setup="null">'],
    [false, '<Story title="Own">'],
  ])('renders the stories of a file that spreads it (with a setup: %s)', (setup, tag) => {
    const text = flat(
      `import meta from './B.stories'\nexport default { ...meta, title: 'A' }
export const A = { argTypes: { save: { action: 'save' } } }\n${own}`,
      { lentBy: () => ({ render: true, setup }) },
    )
    expect(text).toContain("defineMeta({ ...meta, title: 'A' })")
    expect(text).toContain(`<Story title="A" :arg-types="{ save: { action: 'save' } }" /> ${tag}`)
  })
})

test.each([true, false])(
  'a file that spreads a meta and a story is converted (with a setup in the meta: %s)',
  (setup) => {
    const code =
      "import meta, { B } from './B.stories'\nexport default { ...meta, title: 'A' }\nexport const A = { ...B }"
    expect(flat(code, { lentBy: () => ({ render: true, setup }) })).toContain(
      '<Story title="A" :meta="{ ...B }" />',
    )
  },
)

describe('a story inside an imported function', () => {
  const code = `import { wrap } from './wrap'\n${META}export const A = wrap({ name: 'Unseen', args: { n: 1 } })`

  test('is converted if that returns its argument, and keeps the name that the sidebar had', () => {
    const options = { returnsItsArgument: (name: string) => name === 'wrap' }
    expect(flat(code, options)).toContain('<Story title="A" :args="{ n: 1 }" />')
    expect(fromCsf(code, options)).not.toContain('wrap')
    expect(convert(code, options).notes).toMatchObject([{ line: 4, subject: 'name' }])
  })

  test('is left otherwise', () => {
    expect(() => convert(code, { returnsItsArgument: () => false })).toThrow('only a run would explain')
  })
})

describe('CSF factories', () => {
  const HEAD = `import preview from '../.storybook/preview'
const meta = preview.meta({ component: Tag, args: { n: 1 } })
export const A = meta.story({ args: { a: 1 }, decorators: [Tag.one], parameters: { x: { y: 1 } } })\n`

  test('become a meta and stories, with no import of the preview', () => {
    const text = flat(
      `${HEAD}export const B = meta.story()\nexport const C = meta.story(() => ({ template: '<hr>' }))`,
    )
    expect(text).toContain('defineMeta({ component: Tag, args: { n: 1 } })')
    expect(text).toContain('<Story title="B" /> <Story title="C"> <hr> </Story>')
    expect(text).not.toContain('preview')
  })

  // Storybook 8.6 cannot index `extend`, so these stop at the plain CSF.
  const extended = (fields: string) =>
    withoutFactories(
      readCsfModule(new SourceText('A.stories.js', `${HEAD}export const B = A.extend(${fields})`)),
    ).source.text

  test('extend() merges args and parameters, and joins decorators', () => {
    expect(
      extended('{ args: { b: 2 }, decorators: [Tag.two], parameters: { z: 1 }, loaders: [] }'),
    ).toContain(
      'B = { ...A, args: { ...A.args, b: 2 }, decorators: [...A.decorators, Tag.two], parameters: { ...A.parameters, z: 1 }, loaders: [] }',
    )
  })

  test('an extend() into nested parameters is left', () => {
    expect(() => extended('{ parameters: { x: { z: 1 } } }')).toThrow('merges these parameters')
  })

  test('an extend() with a computed key is left, and one with a new key in quotes is not', () => {
    expect(() => extended('{ parameters: { [key]: { z: 1 } } }')).toThrow('merges these parameters')
    expect(extended("{ parameters: { 'a-b': 1 } }")).toContain("{ ...A.parameters, 'a-b': 1 }")
  })

  test.each(['input', 'composed'])('a story can spread the args of .%s', (member) => {
    expect(fromCsf(`${HEAD}export const B = meta.story({ args: { ...A.${member}.args, b: 2 } })`)).toContain(
      ':args="{ ...aArgs, b: 2 }"',
    )
  })

  test('a play function keeps its types', () => {
    const text = fromCsf(
      `${HEAD}export const B = meta.story({ play: ({ canvas }) => void canvas })`,
      {},
      'ts',
    )
    expect(text).toContain("const playB: FileStory<typeof Tag>['play'] = ({ canvas })")
    expect(text).toContain("import type { FileStory } from 'storybook-addon-vue-sfc'")
  })

  test.each([
    ['export const B = meta.story({ args: { n: A.composed.args.n } })', '.composed of a factory'],
    ["A.test('works', () => {})", '.test of a factory'],
  ])('“%s” is left', (code, message) => {
    expect(() => convert(HEAD + code)).toThrow(message)
  })
})

describe('markup that is also docs.source.code', () => {
  const story = (code: string) => `const markup = '<Tag label="x" />'\nconst other = '<Tag />'\n${META}
export const A = {
  parameters: { docs: { source: { code: ${code} } } },
  render: () => ({ components: { Tag }, template: markup }),
}`

  test.each(['markup', '`<template>${markup}</template>`'])('is there once where the code is %s', (code) => {
    const { text, notes } = convert(story(code))
    expect(text.match(/label="x"/g)).toHaveLength(1)
    expect(text).not.toContain('parameters')
    expect(notes).toMatchObject([{ line: 7, text: expect.stringContaining('Left out docs.source.code') }])
  })

  test('keeps code that was written for itself', () => {
    expect(fromCsf(story('other'))).toContain('code: other')
  })
})

test('markup from ${…} is indented like the rest, and a <pre> is not touched', () => {
  const text = fromCsf(`const item = \`
<li>
      <pre>a
 b</pre>
</li>
\`
export default {}
export const A = () => ({ template: \`
    <ul>
      \${item}
    </ul>\` })`)
  expect(text).toContain(`
      <ul>
        <li>
          <pre>a
 b</pre>
        </li>
      </ul>
`)
})

test('the type Story gives way to the tag', () => {
  const text = fromCsf(
    `import type { StoryObj } from '@storybook/vue3'\n${META}type Story = StoryObj\nexport const A: Story = { play() {} }`,
    {},
    'ts',
  )
  expect(text).toContain("import { Stories, Story, defineMeta } from 'storybook-addon-vue-sfc'")
  expect(text).toContain("type CsfStory = StoryObj\n\nconst playA: CsfStory['play']")
})

test('a @ts-expect-error in the meta stays, and is reported', () => {
  const code = 'export default {\n  // @ts-expect-error generic\n  component: Tag,\n}\nexport const A = {}'
  const { text, notes } = convert(code, {}, 'ts')
  expect(text).toContain('// @ts-expect-error generic\n  component: Tag')
  expect(notes).toMatchObject([{ line: 3, needsAction: true }])
})

test.each([
  ['js', 'element'],
  ['ts', 'element as never'],
])('in %s, a template ref of a setup function is given “%s”', (lang, value) => {
  const story = `(args) => ({ setup: () => ({ box: ref(args.box) }), template: '<p ref="box" />' })`
  expect(fromCsf(`import { ref } from 'vue'\n${META}export const A = ${story}`, {}, lang)).toContain(
    `:ref="(element) => (state.box = ${value})"`,
  )
})

describe('a story whose render function may not be the one that it names', () => {
  const stateful = "(args) => ({ data: () => ({ n: args.n }), template: '<p>{{ n }}</p>' })"
  const head = `import { B } from './B.stories'\nconst render = ${stateful}\n`

  test('keeps its markup beside a spread, though other stories share that markup', () => {
    expect(flat(`${head}${META}export const A = { ...B, render }\nexport const C = { render }`)).toContain(
      '<Story v-slot="{ state }" title="A" :meta="{ ...B }" :setup="setupStory"> <p>{{ state.n }}</p> </Story>',
    )
  })

  test.each([
    ['{ ...B }', 'may bring a render function'],
    ['{ render: First.render }', 'This render is undefined'],
  ])('is left as %s under a meta with state', (story, message) => {
    const code = `${head}export default { render }\nexport const First = {}\nexport const A = ${story}`
    expect(() => fromCsf(code)).toThrow(message)
  })
})

describe('a field', () => {
  test('that is a generator method stays a generator', () => {
    expect(fromCsf(`${META}export const A = { async *play() { yield 1 } }`)).toContain(
      'const playA = async function* () { yield 1 }',
    )
  })

  test('that reads import.meta is a constant, as a template cannot read that', () => {
    expect(fromCsf(`${META}export const A = { args: { base: import.meta.env.BASE_URL } }`)).toContain(
      'const aArgs = { base: import.meta.env.BASE_URL }',
    )
  })

  test('keeps the import of each type that its attribute names', () => {
    const types = "import type { Row, User } from './types'"
    const story = 'export const A = { args: { rows: [] as Array<Row>, user: null as null | User } }'
    expect(fromCsf(`${types}\n${META}${story}`, {}, 'ts')).toContain(types)
  })
})

describe('refs', () => {
  const head = `import { ref, useTemplateRef } from 'vue'\nimport { form, useDrop } from './parts'\n${META}`

  test('useTemplateRef() runs only for its own story, and its element keeps the name', () => {
    const text = flat(`${head}export const A = () => ({
  setup() { const box = useTemplateRef('box'); return { box } },
  template: '<p ref="box" @click="box.focus()" />',
})`)
    expect(text).toContain("function setupA() { const box = useTemplateRef('box'); return { box } }")
    expect(text).toContain('<p ref="box" @click="state.box.focus()" />')
  })

  test.each([
    ['data: () => ({ form })', 'would be the file’s own “form”', 'form'],
    ['setup: () => ({ box: ref() }), mounted() { this.$refs.box.focus() }', 'which $refs needs', 'box'],
    ['setup: () => ({ ...useDrop() })', 'may be in what setup() returns', 'zone'],
  ])('a template ref beside %s is left', (options, message, name) => {
    expect(() =>
      fromCsf(`${head}export const A = () => ({ ${options}, template: '<p ref="${name}" />' })`),
    ).toThrow(message)
  })

  test('a ref in an object of the file is still unwrapped', () => {
    const text = flat(`${head}const open = ref(false)\nconst shared = { isOpen: open }
export const A = () => ({ setup: () => ({ ...shared }), template: '<p v-if="isOpen" />' })`)
    expect(text).toContain('const isOpen = shared.isOpen')
    expect(text).toContain('<p v-if="isOpen" />')
  })
})

describe('code that counts on how Storybook runs a story', () => {
  const story = (statements: string, options = '') =>
    `import { onUpdated } from 'vue'\nfunction toggle() { this.open = true }\n${META}
export const A = (args, { globals }) => { ${statements}; return { ${options} template: '<hr>' } }`

  test.each(['updated() { Tag.log() },', 'setup() { onUpdated(() => Tag.log()) },'])(
    'a component with “%s” keeps its hook',
    (options) => expect(JSON.stringify(fromCsf(story('', options)))).toContain('onUpdated('),
  )

  test.each(['args.date = new Date(args.date)', 'const { locale } = globals; Tag.setLocale(locale)'])(
    '“%s” in a render function is left',
    (code) => {
      expect(() => fromCsf(story(code))).toThrow('runs this statement again')
    },
  )

  test('a statement that reads no args is converted', () => {
    expect(flat(story('Tag.reset()'))).toContain('function setupA() { Tag.reset(); }')
  })

  test.each([
    ['setup() { args = { ...args, wide: true } },', 'new value of the args'],
    ['mounted() { this.$forceUpdate() },', 'own component to update'],
    ['data: () => ({ open: false }), methods: { toggle },', 'which reads “this”'],
  ])('a component with “%s” is left', (options, message) => {
    expect(() => fromCsf(story('Tag.reset()', options))).toThrow(message)
  })
})

describe('a template', () => {
  const story = (template: string) =>
    `import { dedent, md } from './text'\n${META}export const A = () => ({ components: { Row: Tag }, template: ${template} })`

  test('loses a tag that changes nothing on the page', () => {
    expect(flat(story('dedent`\n  <p>a\n  b</p>`'))).toContain('<Story title="A"> <p>a b</p> </Story>')
  })

  test.each([
    ['dedent`\n  <pre>a\n  b</pre>`', 'dedent may change the text'],
    ['String.raw`<input pattern="\\d+">`', 'String.raw may change the text'],
    ['md`# Title`', 'md may change the text'],
    ['`<tr is="vue:Row" />`', 'finds a component by its name'],
  ])('%j is left', (template, message) => {
    expect(() => fromCsf(story(template))).toThrow(message)
  })
})

test('two stories that are one function are left if one is given a field', () => {
  const code = `${META}const T = () => ({ template: '<hr>' })\nexport const A = T\nexport const B = T`
  expect(flat(code)).toContain('<Story title="A" /> <Story title="B" />')
  expect(() => fromCsf(`${code}\nA.args = { n: 1 }`)).toThrow('This also changes “B”')
})

describe('a value that stories share', () => {
  const head = `import { fn } from 'storybook/test'\nconst base = { args: { onSave: fn() } }\n${META}`

  test('is written in place if only spreads read it', () => {
    expect(flat(`${head}export const A = { ...base }`)).toContain(':args="{ onSave: fn() }"')
  })

  test('stays one object if other code reads it', () => {
    const text = flat(`${head}export const A = { ...base, play: () => Tag.check(base.args.onSave) }`)
    expect(text).toContain('<Story title="A" :args="base.args" :play="playA" />')
  })

  test('is made once', () => {
    const text = flat(`const base = { title: 'T', args: { id: Tag.nextId() } }
export default { ...base, component: Tag }\nexport const A = {}`)
    expect(text).toContain("title: 'T', args: base.args,")
  })

  test.each([
    ['base.args.n = 2\nexport const A = { ...base }', 'This also changes “A”, which is made from “base”'],
    [
      'const of = (rows) => ({ args: { rows, row: rows[0] } })\nexport const A = of([{}])',
      'only a run would explain',
    ],
  ])('leaves %j', (code, message) => {
    expect(() => fromCsf(head + code)).toThrow(message)
  })
})

describe('an object that other code changes', () => {
  const head = `${META}const T = () => ({ template: '<hr>' })\nconst base = {}\n`

  test.each([
    'export const A = T\nT.args = { n: 1 }',
    'export const A = base\nbase.args = { n: 1 }',
    'export const A = T\nObject.assign(T, { args: { n: 1 } })',
    'export const A = T\nfor (const it of [T]) it.args = { n: 1 }',
    'T.args = { id: Tag.nextId() }\nexport const A = T',
    'Tag.fill(base)\nexport const A = { ...base }',
  ])('leaves the story of %j', (code) => {
    expect(() => fromCsf(head + code)).toThrow('This also changes “A”')
  })

  test('leaves a story that sets a field which other code reads by the first name', () => {
    const code = 'export const A = T\nA.args = { n: 1 }\nexport const B = { args: T.args }'
    expect(() => fromCsf(head + code)).toThrow('This reads “T”')
  })

  test.each([
    'T.args = { n: 1 }\nexport const A = T',
    'export const A = T\nA.args = { n: 1 }\nexport const B = T.bind({})',
    'export const A = T.bind({})\nA.args = { n: 1 }\nT.args = { n: 2 }',
  ])('gives the story of %j its args', (code) => {
    expect(flat(head + code)).toContain('<Story title="A" :args="{ n: 1 }"')
  })

  const story = (options: string) =>
    `${META}const parts = { Tag }\nconst shared = { components: parts }
export const A = () => ({ ${options}, template: '<Tag /><Row />' })\n`

  test.each([
    ['components: parts', 'parts.Row = Tag'],
    ['components: { ...parts }', 'Object.assign(parts, { Row: Tag })'],
    ['components: parts', 'const add = () => (parts.Row = Tag)'],
    ['...shared', 'shared.components.Row = Tag'],
    ['methods: parts', 'Tag.addTo(parts)'],
    ['setup: () => ({ ...parts })', 'parts.n = 1'],
  ])('leaves a component with “%s” beside “%s”', (options, change) => {
    expect(() => fromCsf(story(options) + change)).toThrow('This also changes a story’s component')
  })

  test('may be a story with two names', () => {
    const code = 'export const A = T\nexport const B = A\nB.args = { n: 1 }'
    expect(flat(head + code)).toContain('<Story title="A" :args="bArgs" /> <Story title="B" :args="bArgs" />')
  })

  test('may be state that setup() returns', () => {
    const code = `import { reactive } from 'vue'\nconst form = reactive({})\n${META}
export const A = () => ({ setup: () => form, template: '{{ open }}' })\nA.play = () => (form.open = true)`
    expect(flat(code)).toContain('{{ state.open }}')
  })

  test('is not one that code only reads', () => {
    expect(flat(`${story('...shared')}export const B = { args: { names: Object.keys(parts) } }`)).toContain(
      '<Tag /><Row />',
    )
  })
})

describe('options that components share', () => {
  const story = (statement: string, options: string) =>
    `${META}const n = 1\nconst args = { n }\nconst shared = { data: () => ({ n }) }\nconst methods = { get: () => args.n }
export const A = (args) => { ${statement}; return { ${options}, template: '{{ n }}' } }`

  test.each([
    ['const n = 2', '...shared', 'n'],
    ['const shared = { data: () => ({ n: 2 }) }', '...shared', 'shared'],
    ['', '...shared, methods', 'args'],
  ])('are left where “%s” and “%s” give a name two meanings', (statement, options, name) => {
    expect(() => fromCsf(story(statement, options))).toThrow(`“${name}” means two things`)
  })

  test('read the file’s names otherwise', () => {
    expect(flat(story('', '...shared'))).toContain('const localN = ref(n) return { n: localN }')
  })
})

describe('a tag or a directive', () => {
  const story = (options: string, template: string) =>
    `import { focus, vTip } from './parts'\n${META}export const A = () => ({ ${options} template: '${template}' })`

  test.each([
    ['components: { Row: Tag },', '<row />', '<Tag />'],
    ['components: { Row: Tag.Row },', '<row />', 'const Row = Tag.Row'],
    ['directives: { focus },', '<p v-focus />', 'const vFocus = focus'],
    ['components: { Tag },', '<component is="hr" />', '<component is="hr" />'],
  ])('finds what “%s” gave to %s', (options, template, code) => {
    expect(fromCsf(story(options, template))).toContain(code)
  })

  test.each([
    ['', '<tag />', 'would be the file’s own “Tag”'],
    ['', '<Chapter />', 'would be the file’s own “Chapter”'],
    ['', '<p v-tip />', 'would be the file’s own “vTip”'],
    ['', '<p :title="focus" />', 'would be the file’s own “focus”'],
    ['directives: { tip: focus },', '<p v-tip />', 'something else in this file'],
    ['components: { Tag },', '<component is="tag" />', 'finds a component by its name'],
    ['components: { Tag },', '<component :is="$attrs.kind" />', 'finds a component by its name'],
    ['components: Tag.parts,', '<hr>', 'Only a run tells what this registers'],
  ])('beside “%s”, %s is left', (options, template, message) => {
    expect(() => fromCsf(story(options, template))).toThrow(message)
  })
})

test('a <style> in a template, which Vue ignored, is reported at its line', () => {
  const code = `${META}export const A = () => ({ template: \`<p>\n<style>p {}</style>\n</p>\` })`
  expect(() => fromCsf(code)).toThrow(/A\.stories\.js:4[^]*<script> and <style>/)
})

test('a field of the meta that a render function reads is one object', () => {
  const text = flat(`import { h } from 'vue'\nconst meta = { args: { n: 1 }, render: () => h(Tag, meta.args) }
export default meta\nexport const A = { render: () => h('p', meta.args) }`)
  expect(text.match(/n: 1/g)).toHaveLength(1)
  expect(text).toContain('args: metaArgs')
})
