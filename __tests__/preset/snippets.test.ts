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
    expect([await of('Changed'), await of('Made')]).toEqual(['Nothing', 'Nothing'])
  })
})
