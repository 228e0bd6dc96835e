import { chmodSync } from 'node:fs'
import { applyChanges } from '../../cli/project/changes'
import { readVueStories } from '../../compiler/emit/story-file'
import { SourceText } from '../../compiler/text/source-text'
import { filesOf, inGit, migrate } from '../support/migrate'
import { copyFixture, createProject, type Files } from '../support/project'

const csf = (story = "() => ({ template: '<p>Hi</p>' })") =>
  `export default { title: 'A' }\n\nexport const One = ${story}\n`
const projectWith = (files: Files) => inGit(createProject(files))

test('changes nothing without --write, and nothing on a second run', async () => {
  const project = inGit(copyFixture('migrate'))
  const before = filesOf(project)
  expect(await migrate(project)).toEqual({
    code: 0,
    output: expect.stringContaining('Would convert 3 of 3 files.'),
  })
  expect(filesOf(project)).toEqual(before)

  const runAll = async () => {
    for (const from of ['csf', 'histoire', 'styleguidist'])
      expect((await migrate(project, '--from', from, '--write', '--force')).code).toBe(0)
    return filesOf(project)
  }
  const after = await runAll()
  expect(
    Object.keys(after)
      .filter((it) => /\.stor/.test(it.slice(1)))
      .sort(),
  ).toEqual([
    'guide/Chip/ChipTag.stories.md',
    'histoire/TagText.stories.vue',
    'src/Bound.stories.vue',
    'src/Order.stories.vue',
    'src/State.stories.vue',
  ])
  expect(after['.storybook/main.js']).toContain("'../src/**/*.stories.@(js|ts|vue)'")
  expect(after['.storybook/main.js']).toContain("addons: ['storybook-addon-vue-sfc']")
  for (const text of [
    '<!-- Takes **no** args. -->',
    'v-slot="{}"\n      title="Unwired"',
    '// It starts at one.',
    'const optionsCount = ref(20)',
  ])
    expect(after['src/State.stories.vue']).toContain(text)
  expect(after['src/Bound.stories.vue']).toContain('id="Second"')
  expect(after['src/Bound.stories.vue']).toContain('title="First"\n      :args="firstArgs"\n    />')
  expect(after['src/Bound.stories.vue']).not.toMatch(/components|Template/)
  expect(after['histoire/TagText.stories.vue']).toContain(
    `:arg-types="{ text: { name: 'Label', control: 'text' } }"`,
  )
  expect(after['guide/Chip/ChipTag.stories.md']).toContain('```js static\nneverRuns()')
  expect(await runAll()).toEqual(after)
})

test('keeps CRLF, drops a BOM, and follows a path with spaces into what imports it', async () => {
  const project = projectWith({
    'src/clean/A.stories.js': csf(),
    'src/my parts/A.stories.js': `\uFEFF${csf().replaceAll('\n', '\r\n')}`,
    'src/Page.mdx':
      "import * as A from './my parts/A.stories'\r\nimport * as B from '@/clean/A.stories.js'\r\n",
  })
  await migrate(project, '--write')
  expect(project.read('src/my parts/A.stories.vue')).toBe(
    project.read('src/clean/A.stories.vue').replaceAll('\n', '\r\n'),
  )
  expect(project.read('src/Page.mdx')).toBe(
    "import * as A from './my parts/A.stories.vue'\r\nimport * as B from '@/clean/A.stories.vue'\r\n",
  )
})

test.each<[string, Files, string]>([
  [
    'a template that only a run gives',
    { 'src/A.stories.js': csf('(args) => ({ template: `<p>${args.a}</p>` })') },
    'src/A.stories.js:3  A part of this template',
  ],
  [
    'a name that the script would catch',
    { 'src/A.stories.js': csf("() => ({ template: '<p>{{ a }}</p>' })\nconst a = 1") },
    'src/A.stories.js:3  The story gives its markup no “a”',
  ],
  [
    'an action that would become a listener',
    { 'src/A.stories.js': csf("{ argTypes: { save: { action: 'save' } } }") },
    'src/A.stories.js:3  Storybook passes the action “save”',
  ],
  [
    'stories for React',
    {
      'src/A.stories.js': csf('{}'),
      '.storybook/main.js': "export default { framework: '@storybook/react-vite' }",
    },
    'src/A.stories.js:1  These stories are for @storybook/react-vite',
  ],
  ['a NUL', { 'src/A.stories.js': `${csf()}// a\0b` }, 'src/A.stories.js:4  This is a NUL'],
  ['a syntax error', { 'src/A.stories.js': csf('{ a: }') }, 'src/A.stories.js:3  Unexpected token'],
  ['a taken name', { 'src/A.stories.js': csf(), 'src/A.stories.vue': 'mine' }, 'A.stories.vue is taken'],
  [
    'an importer that calls a story',
    { 'src/A.stories.js': csf(), 'src/a.test.js': "import { One } from './A.stories'\nOne()" },
    'src/a.test.js:2 uses “One” as a function',
  ],
  [
    'an importer that renders with a story',
    {
      'src/A.stories.js': csf(),
      'src/b.js': "import { One } from './A.stories'\nexport const Two = { render: One }",
    },
    'src/b.js:2 uses “One” as a function',
  ],
])('leaves a file with %s', async (_, files, message) => {
  const project = projectWith(files)
  const before = filesOf(project)
  expect(await migrate(project, '--write')).toEqual({ code: 1, output: expect.stringContaining(message) })
  expect(filesOf(project)).toEqual(before)
})

test('leaves a read-only file, and one that git could not restore unless forced', async () => {
  const project = projectWith({ 'src/A.stories.js': csf(), 'src/B.stories.js': csf() })
  chmodSync(project.path('src/A.stories.js'), 0o444)
  project.edit('src/B.stories.js', 'Hi', 'Hello')
  const { output } = await migrate(project, '--write')
  expect(output).toContain('A.stories.js is read-only')
  expect(output).toContain('B.stories.js has changes that git does not have')
  expect((await migrate(project, '--write', '--force')).output).toContain('Converted 1 of 2 files.')
})

test('takes back what it wrote when a later write fails', () => {
  const project = createProject({})
  const before = filesOf(project)
  expect(() =>
    applyChanges(['src/a.vue', 'missing/b.vue'].map((it) => ({ file: project.path(it), text: '' }))),
  ).toThrow('every file is as it was')
  expect(filesOf(project)).toEqual(before)
})

test('drops hand-written source only when asked', async () => {
  const project = projectWith({
    'src/A.stories.js': `${csf()}One.parameters = { docs: { source: { code: 'by hand' } } }\n`,
  })
  expect((await migrate(project, '--print')).output).toContain('by hand')
  expect((await migrate(project, '--print', '--drop-source')).output).toContain('<Story title="One">')
})

test('names a component that Vue 3 cannot compile', async () => {
  const project = projectWith({
    'src/A.vue': '\n<template functional><p /></template>',
    'src/A.md': '    <A />',
  })
  expect((await migrate(project, '--from', 'styleguidist')).output).toContain(
    'src/A.vue:2 must compile on Vue 3',
  )
})

test('suggests the nearest option', async () => {
  expect(await migrate(createProject({}), '--wirte')).toEqual({
    code: 2,
    output: 'There is no option --wirte. Did you mean "--write"?\n',
  })
})

test('names the command for a story file that still has <Variant>', () => {
  const source = new SourceText('A.stories.vue', '<template><Story><Variant>a</Variant></Story></template>')
  expect(() => readVueStories(source, { packageImports: {} })).toThrow(
    /HISTOIRE_STORY A.stories.vue:1:18[^]*migrate --from histoire/,
  )
})
