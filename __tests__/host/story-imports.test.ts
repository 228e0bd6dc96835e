import { DEFAULT_STORY_SETTINGS } from '../../host/builder'
import { ProjectModules } from '../../host/project-modules'
import { importedByCsf, importedByStories, type ImportContext } from '../../host/story-imports'
import { createProject } from '../support/project'

const helper = (name: string, imports = '') =>
  `${imports}\nexport const ${name} = () => ({ template: '<b />' })`

const project = createProject({
  'src/A.stories.js': `import { direct } from './direct'
import { starred, renamed, passed } from './kit'
import Card from './Card.vue'
import { Plain } from './plain'`,
  'src/direct.js': helper('direct', "import { inner } from './inner'"),
  'src/inner.js': helper('inner'),
  'src/kit/index.js': `export * from './starred'
export * from './unasked'
export { original as renamed, other } from './renamed'
import { passed } from './passed'
export { passed }`,
  'src/kit/starred.js': helper('starred'),
  'src/kit/unasked.js': helper('unasked'),
  'src/kit/renamed.js': helper('original'),
  'src/kit/passed.js': helper('passed'),
  'src/Card.vue': "<script setup>import { ofSfc } from './of-sfc'</script>",
  'src/of-sfc.js': helper('ofSfc'),
  'src/plain.js': "import { ofScript } from './of-script'\nexport const Plain = { render: ofScript }",
  'src/of-script.js': helper('ofScript'),
})

function context(): ImportContext {
  const storySpecifiers = [{ directory: './src', files: '*.stories.*', titlePrefix: '', matcher: '' }]
  const modules = new ProjectModules()
  return {
    root: project.root,
    settings: { ...DEFAULT_STORY_SETTINGS, storySpecifiers },
    resolve: async (importer, request) => modules.resolve(importer, request),
  }
}

const isImported = async (file: string) =>
  (await importedByCsf(context())).has(project.path(`src/${file}.js`))

test.each(['direct', 'inner', 'kit/starred', 'kit/renamed', 'kit/passed'])(
  'stories import %s',
  async (file) => {
    expect(await isImported(file)).toBe(true)
  },
)

test.each(['kit/unasked', 'of-sfc', 'of-script'])('stories do not import %s', async (file) => {
  expect(await isImported(file)).toBe(false)
})

test('a story file that is added later counts', async () => {
  project.write({ 'src/late.js': helper('late') })
  expect(await isImported('late')).toBe(false)
  project.write({ 'src/B.stories.js': "import { late } from './late'" })
  expect(await isImported('late')).toBe(true)
})

test('our own stories import components through any script, from a fence too, but not through an SFC', async () => {
  const names = ['Wrapped', 'Unasked', 'Fenced', 'Told', 'Inner']
  project.write({
    ...Object.fromEntries(names.map((name) => [`src/${name}.vue`, '<template><b /></template>'])),
    'src/Told.vue': "<script setup>import Inner from './Inner.vue'</script>",
    'src/library.js': `import Wrapped from './Wrapped.vue'
export const Button = Object.assign(Wrapped, { install() {} })
export { default as Unasked } from './Unasked.vue'`,
    'src/C.stories.vue': `<script setup>import { Button } from './library'</script>
<template><Stories><Story title="One"><Button /></Story></Stories></template>`,
    'src/D.stories.md': `\`\`\`vue story: One
<script setup>import Fenced from './Fenced.vue'</script>
<template><Fenced /></template>
\`\`\``,
    'src/E.stories.js': "import { story } from 'storybook-addon-vue-sfc'\nimport Told from './Told.vue'",
  })
  const { all, ours: imported } = await importedByStories(context())
  expect(all.has(project.path('src/Card.vue'))).toBe(true)
  expect([...names, 'Card'].filter((name) => imported.has(project.path(`src/${name}.vue`)))).toEqual([
    'Wrapped',
    'Fenced',
    'Told',
  ])
})
