import { adoptWebpackAliases } from '../../host/resolve-options'
import { readIndexedFile } from '../../preset/manifest/read-file'
import { storyDocs } from '../../preset/manifest/story-docs'
import { blockOf } from '../compiler/usage/print'
import { createProject, type Files } from '../support/project'

const FILES = {
  'src/Chip.vue': `<script setup lang="ts">
defineProps<{ label?: string; size?: number; user?: object; format?: (n: number) => string }>()
</script>
<template><b><slot />{{ label }}</b></template>`,
  'src/Hello.story.vue': `<script setup lang="ts">
defineProps<{ who: string }>()
</script>
<template>
  <p>Hello {{ who }}</p>
</template>`,
  'src/data.ts': "export const base = { label: 'Base' }\nexport const load = () => fetch('/user')",
}

/** The snippet of a story, or else the warning in its place. */
async function snippetOf(path: string, files: Files, exportName: string): Promise<string> {
  const project = createProject({ ...FILES, ...files })
  const compile = { packageImports: {} }
  const previewPath = files['preview.ts'] && project.path('preview.ts')
  const entry = { id: 'a--b', type: 'story', title: 'A', name: 'B', importPath: path, exportName } as const
  const settings = {
    compile,
    csf: true,
    previewPath,
    isIncluded: (file: string) => file.endsWith('.story.vue'),
  }
  const [docs] = await storyDocs(readIndexedFile(project.path(path), compile)!, [entry], settings)
  return docs!.snippet ?? docs!.warning ?? 'Nothing'
}

function snippet(story: string, script = '', files: Files = {}) {
  const text = `<script setup>
import Chip from './Chip.vue'
import { base, load } from './data'
${script}
</script>

<template>
  <Stories :component="Chip">
    ${story.replace('<Story', story.includes('title=') ? '<Story' : '<Story title="One"')}
  </Stories>
</template>
`
  return snippetOf('src/A.stories.vue', { 'src/A.stories.vue': text, ...files }, 'One')
}

describe('a snippet in the manifest', () => {
  test.each([
    ['<Story :args="{ ...base, size: 1 + 1 }" />', '<Chip label="Base" :size="2" />'],
    ['<Story :args="{ default: \'Hi\' }" />', '<Chip>Hi</Chip>'],
    [
      '<Story v-for="{ title, size } in [{ title: \'One\', size: 3 }]" :title="title" :args="{ size }" />',
      '<Chip :size="3" />',
    ],
    [
      '<Story :args="{ size: \'big\' }" :arg-types="{ size: { mapping: { big: 9 } } }" />',
      '<Chip :size="9" />',
    ],
    ['<Story :args="{ size: 1 }" :arg-types="{ size: { if: { arg: \'label\' } } }" />', '<Chip />'],
    ['<Story :matrix="{ size: [4, 5] }" />', '<Chip :size="4" />'],
  ])('has the static values of %s', async (story, markup) => {
    expect(blockOf('template', await snippet(story)).trim()).toBe(markup)
  })

  test.each(['sized', '() => ({ size: ref(3) })'])('has the code of the setup %s', async (setup) => {
    const code = await snippet(
      `<Story :setup="${setup}" v-slot="{ state }"><Chip :size="state.size" /></Story>`,
      "import { ref } from 'vue'\nfunction sized() { return { size: ref(3) } }",
    )
    expect(code).toContain('const size = ref(3)')
    expect(blockOf('template', code).trim()).toBe('<Chip :size="size" />')
  })

  test('works out an imported list with the constants of its own file', async () => {
    const files = { 'src/sizes.ts': 'const unit = 4\nexport const sizes = [1, 2].map((it) => it * unit)' }
    const script = "import { sizes } from './sizes'\nconst unit = 100"
    expect(await snippet('<Story :args="{ size: sizes[1] }" />', script, files)).toContain(':size="8"')
  })

  test("follows an import through the builder's aliases", async () => {
    adoptWebpackAliases({ alias: { '~kit': createProject({ 'sizes.ts': 'export const big = 9' }).root } })
    const code = snippet('<Story :args="{ size: big }" />', "import { big } from '~kit/sizes'")
    expect(await code.finally(() => adoptWebpackAliases({}))).toContain(':size="9"')
  })

  test('writes out a member whose key and value are one keyword', async () => {
    expect(await snippet('<Story :args="{ user: { true: true } }" />')).toContain('{ true: true }')
  })

  test('is made for a CSF story whose args call the methods of a constant', async () => {
    const csf = `import Chip from './Chip.vue'
import { load } from './data'
export default { component: Chip }
const day = load()
export const Dated = { args: { user: day.get(), label: day.add(1).format() } }`
    expect(await snippetOf('src/A.stories.ts', { 'src/A.stories.ts': csf }, 'Dated')).toContain(
      'day.add(1).format()',
    )
  })

  test("has the preview's args", async () => {
    expect(
      await snippet('<Story />', '', { 'preview.ts': 'export default { args: { size: 7 } }' }),
    ).toContain(':size="7"')
  })

  test('has the code of a value that is not static, and decides nothing by it', async () => {
    const code = await snippet(
      '<Story :args="{ user: load(), format: (n) => n.toFixed(1) }" v-slot="{ args }"><Chip v-if="args.user" :label="args.user.name" :format="args.format" /></Story>',
    )
    for (const part of [
      "import { load } from './data'",
      'const user = load()',
      'v-if="user"',
      ':label="user.name"',
      '(n) => n.toFixed(1)',
    ])
      expect(code).toContain(part)
  })

  test.each(['user.name = "Bo"', 'load(user)'])('takes no value from a constant after %s', async (change) => {
    const story = '<Story :args="{ user }" v-slot="{ args }"><Chip :label="args.user.name" /></Story>'
    expect(await snippet(story, `const user = { name: 'Al' }\n${change}`)).toContain(':label="user.name"')
  })

  test.each([
    '<Story :args="load()" />',
    '<Story :args="{ size: 1, ...load() }" />',
    '<Story :args="{ size: 1 }" :arg-types="load()" />',
    '<Story :args="{ size: 1 }" :arg-types="{ size: { if: { global: \'theme\' } } }" />',
    '<Story :args="{ default: load() }" />',
    '<Story :component="load()" />',
    '<Story v-slot="{ context }">{{ context.loaded.user }}</Story>',
  ])('is a warning for %s, which only a run could tell', async (story) => {
    expect(await snippet(story)).toMatch(/^This story has no snippet\. \w/)
  })

  test('is made for story() in CSF, unless another render takes its place', async () => {
    const csf = `import { story } from 'storybook-addon-vue-sfc'
import Hello from './Hello.story.vue'
export default { args: { who: 'all' } }
export const Plain = story(Hello)
export const Named = { ...story(Hello, { args: { who: 'you' } }), name: 'Named' }
export const Redrawn = { ...story(Hello), render: () => Hello }`
    const of = (name: string) => snippetOf('src/A.stories.ts', { 'src/A.stories.ts': csf }, name)
    expect(await of('Plain')).toContain('<p>Hello all</p>')
    expect(await of('Named')).toContain('<p>Hello you</p>')
    expect(await of('Redrawn')).not.toContain('Hello')
  })

  test('is made for CSF with only args or with a template, and for no story that other code may change', async () => {
    const csf = `import Chip from './Chip.vue'
import { base, load } from './data'
export default { component: Chip, args: base }
export const OnlyArgs = { args: { default: 'Hi', user: load() } }
const Template = (args) => ({ components: { Chip }, setup: () => ({ args }), template: '<p><Chip v-bind="args" /></p>' })
export const Bound = Template.bind({})
Bound.args = { size: 2 }
export const Rendered = { render: (args) => ({ components: { Chip }, setup: () => ({ args }), template: '<Chip :label="args.label" />' }) }
export const Changed = () => ({ template: '<p />' })
load(Changed)
export const Made = load()`
    const of = (name: string) => snippetOf('src/A.stories.ts', { 'src/A.stories.ts': csf }, name)
    expect(await of('OnlyArgs')).toMatch(/load\(\)[^]*<Chip label="Base" :user="user">Hi<\/Chip>/)
    expect(await of('Bound')).toContain('<p><Chip label="Base" :size="2" /></p>')
    expect(await of('Rendered')).toContain('<Chip label="Base" />')
    const reason = 'This story has no snippet. Its fields cannot be read without running the file.'
    expect([await of('Changed'), await of('Made')]).toEqual([reason, reason])
  })

  test('follows an assignment to any story, a spread from another file and a list of exports', async () => {
    const csf = `import Chip from './Chip.vue'
import { shared } from './shared'
const meta = { component: Chip }
export const Assigned = { args: { size: 1 } }
Assigned.args = { size: 2 }
export const Spread = { args: { size: 1 }, ...shared }
const listed = { args: { size: 4 } }
export const Changed = { args: { size: 5 } }
Changed.args.size = 6
export { meta as default, listed as Listed }`
    const files = { 'src/A.stories.ts': csf, 'src/shared.ts': 'export const shared = { args: { size: 3 } }' }
    const of = (name: string) => snippetOf('src/A.stories.ts', files, name)
    expect(await of('Assigned')).toContain('<Chip :size="2" />')
    expect(await of('Spread')).toContain('<Chip :size="3" />')
    expect(await of('Listed')).toContain('<Chip :size="4" />')
    expect(await of('Changed')).toContain('<Chip :size="6" />')
  })

  test('follows a render function through helpers, h() and the args of other stories', async () => {
    const csf = `import { h } from 'vue'
import Hello from './Hello.story.vue'
import base from './Base.stories'
import { framed, show } from './helpers'
import { users } from './users'
export default { ...base, title: 'More' }
export const Spread = {}
const Template = (args) => { const size = 1; return h(Hello, { who: args.label }) }
export const First = Template.bind({})
First.args = { label: 'one' }
export const Second = Template.bind({})
Second.args = { ...First.args, size: 2 }
export const Shown = { args: { who: 'you' }, render: (args) => show(args, Hello) }
export const Framed = { render: framed('Title') }
export const Sorted = { args: { label: users[0] } }
export const Mounted = { play: ({ mount }) => mount(Hello) }
export const Unknown = { render: (args) => (args.size ? h('b') : h('i')) }`
    const files = {
      'src/A.stories.js': csf,
      'src/Base.stories.js': `import Chip from './Chip.vue'
export default { component: Chip, args: { format: (n) => n + 1 } }`,
      'src/users.js': "export const users = ['Zoe', 'Ann']\nexport const byName = users.sort()",
      'src/helpers.js': `export const show = (args, example) => ({ components: { example }, setup: () => ({ args }), template: '<example :who="args.who" />' })
export const framed = (title) => () => ({ setup: () => ({ title }), template: '<h1>{{ title }}</h1>' })`,
    }
    const of = (name: string) => snippetOf('src/A.stories.js', files, name)
    expect(await of('Spread')).toMatch(
      /import Chip from '.\/Chip.vue'\s+const format = \(n\) => n \+ 1[^]*<Chip :format="format" \/>/,
    )
    expect(await of('Second')).toContain('<p>Hello one</p>')
    expect(await of('Shown')).toContain('<p>Hello you</p>')
    expect(await of('Framed')).toContain('<h1>Title</h1>')
    expect(await of('Sorted')).toContain('const label = users[0]')
    expect(await of('Mounted')).toContain('Its play function mounts something else')
    expect(await of('Unknown')).toContain('What it renders cannot be read without running the file.')
  })
})

describe('as in the panel', () => {
  const files = {
    'src/Menu.vue': `<script setup lang="ts">
withDefaults(defineProps<{ items?: string[] }>(), { items: () => [] })
</script>
<template><ul /></template>`,
  }
  const markupWith = async (fields: string) => {
    const text = `import Menu from './Menu.vue'
export default { component: Menu }
export const One = {
  ${fields},
  render: (args) => ({ components: { Menu }, setup: () => ({ args }), template: '<Menu :items="args.items"><i v-if="args.close" /></Menu>' }),
}`
    return blockOf(
      'template',
      await snippetOf('src/A.stories.js', { ...files, 'src/A.stories.js': text }, 'One'),
    ).trim()
  }

  test('an argType with an action sets its arg, unless actions are off', async () => {
    const argTypes = "argTypes: { close: { action: 'closed' } }"
    expect(await markupWith(argTypes)).toBe('<Menu><i /></Menu>')
    expect(await markupWith(`${argTypes}, parameters: { actions: { disable: true } }`)).not.toContain('<i')
  })

  test('an attribute that the component reads from $attrs stays', async () => {
    const pager = {
      'src/Pager.vue': '<template><p><b v-if="$attrs.next" /></p></template>',
      'src/A.stories.js': `import Pager from './Pager.vue'
export default { component: Pager }
export const One = { argTypes: { next: { action: 'next' }, unread: { action: 'unread' } } }`,
    }
    expect(blockOf('template', await snippetOf('src/A.stories.js', pager, 'One'))).toBe(
      '  <Pager :next="next" />',
    )
  })

  test('an empty list that is the default is left out', async () => {
    expect(await markupWith('args: { items: [], close: true }')).toBe('<Menu><i /></Menu>')
  })
})
