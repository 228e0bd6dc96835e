import fs, { mkdirSync, symlinkSync } from 'node:fs'
import { dirname } from 'node:path'
import { readVueStories } from '../../compiler/emit/story-file'
import { SourceText } from '../../compiler/text/source-text'
import { filesOf, inGit, migrate, writeInProcess } from '../support/migrate'
import { createProject, type Files } from '../support/project'

const csf = "export default {}\nexport const One = () => ({ template: '<p>Hi</p>' })\n"
const projectWith = (files: Files) => inGit(createProject(files))

// Prettier loads its parts with `import()`, which Jest does not allow, so this runs the built command.
test("formats with the project's Prettier, but not a story whose spaces would change", () => {
  const row = `<p><b>${'a'.repeat(30)}</b> <b>${'b'.repeat(30)}</b></p>`
  const project = projectWith({
    'src/.prettierrc': '{ "printWidth": 60, "tabWidth": 4 }',
    // Only the one in the folder where the command runs counts, as for Prettier's own command.
    '.prettierignore': 'B.stories.vue',
    'src/.prettierignore': 'A.stories.vue',
    'src/B.stories.js': csf,
    'src/A.stories.js': `export default { title: 'A' }
export const One = () => ({ template: '<p   id="a">Hi</p>' })
/** Two words. */
export const Row = () => ({ template: '${row}' })`,
  })
  mkdirSync(project.path('node_modules'), { recursive: true })
  symlinkSync(dirname(require.resolve('prettier/package.json')), project.path('node_modules/prettier'))
  expect(writeInProcess(project).stdout).toContain('Converted 2 of 2 files.')
  expect(project.read('src/B.stories.vue')).toContain('\n  <Stories>')
  const text = project.read('src/A.stories.vue')
  for (const part of [
    'defineMeta({ title: "A" });',
    '<p id="a">Hi</p>',
    `\n${' '.repeat(12)}${row}\n${' '.repeat(8)}</Story>`,
  ])
    expect(text).toContain(part)
  expect(text.match(/prettier-ignore/g)).toHaveLength(1)
  const file = readVueStories(new SourceText('A.stories.vue', text), { packageImports: {} })
  expect(file.build().stories[1]).toMatchObject({ description: 'Two words.' })
})

test('finishes writing after Ctrl+C', () => {
  const project = projectWith({
    'src/A.stories.js': csf,
    'src/B.stories.js': csf,
    'interrupt.cjs': `const fs = require('node:fs'), { renameSync } = fs
fs.renameSync = (...paths) => (process.kill(process.pid, 'SIGINT'), renameSync(...paths))`,
  })
  writeInProcess(project, '--require', './interrupt.cjs')
  expect(Object.keys(filesOf(project)).filter((it) => it.includes('.stories.'))).toEqual([
    'src/A.stories.vue',
    'src/B.stories.vue',
  ])
})

test('finishes a run that stopped dead at any of its steps', async () => {
  const files = {
    '.storybook/main.js': "export default { stories: ['../src/*.stories.js'] }\n",
    'src/A.stories.js': `${csf}One.args = { a: 1 }\n`,
    'src/B.stories.js': `import { One as Base } from './A.stories'\n${csf}One.args = Base.args\n`,
    'src/Page.mdx': "import * as A from './A.stories'\n",
  }
  const project = createProject(files)
  // Each state that the disk goes through is one that a killed process could leave.
  const states: Files[] = []
  const spies = (['renameSync', 'rmSync'] as const).map((name) => {
    const real = fs[name] as (...args: unknown[]) => void
    return jest.spyOn(fs, name).mockImplementation((...args: unknown[]) => {
      states.push(filesOf(project))
      real(...args)
    })
  })
  await migrate(project, '--write', '--force').finally(() => spies.forEach((it) => it.mockRestore()))
  const finished = filesOf(project)
  expect(finished['src/B.stories.vue']).toContain("'./A.stories.vue'")
  expect(states.some((it) => 'src/.B.stories.vue.migrating' in it)).toBe(true)

  for (const state of states) {
    const stopped = createProject(state)
    expect(await migrate(stopped, '--write', '--force')).toMatchObject({ code: 0 })
    expect(filesOf(stopped)).toEqual(finished)
  }
})

test('keeps the addons that a spread brings, and the folder that titles are made from', async () => {
  const project = projectWith({
    'a/.storybook/main.js':
      "import base from 'base'\nexport default { ...base, stories: ['../src/parts'] }\n",
    'a/src/parts/A.stories.js': csf,
    'b/.storybook/main.js': "export default { stories: ['../src/parts/*.stories.[jt]s?(x)'] }\n",
    'b/src/parts/B.stories.js': csf,
  })
  expect((await migrate(project, '--write')).output).toContain(
    `a/.storybook/main.js: Add 'storybook-addon-vue-sfc' to "addons".`,
  )
  const [a, b] = ['a', 'b'].map((it) => project.read(`${it}/.storybook/main.js`))
  expect(a).not.toContain('addons')
  expect(b).toContain("addons: ['storybook-addon-vue-sfc']")
  for (const main of [a, b]) expect(main).toContain("'../src/parts/**/*.stories.vue'")
})

test('keeps each comment once, also one that reads like code or has dashes', async () => {
  const comments = ['title', 'Sets --gap', 'a --> b']
  const project = projectWith({
    'src/A.stories.js': `export default {}
/** ${comments[2]} */
export const One = () => ({
  // ${comments[0]}
  // ${comments[1]}
  template: '<p>Hi</p>',
})`,
  })
  await migrate(project, '--write')
  const lines = project.read('src/A.stories.vue').split(/\s*\n\s*/)
  expect(lines.filter((it) => /^title$|--gap|--&gt;/.test(it))).toEqual([
    'title',
    'Sets --gap',
    '<!-- a --&gt; b -->',
  ])
})

test('drops source code from parameters only', async () => {
  const docs = (code: string) => `{ docs: { source: { code: '${code}' } } }`
  const project = projectWith({
    'src/A.stories.js': `${csf}const shared = ${docs('by hand')}\nOne.parameters = shared\nOne.args = ${docs('an arg')}`,
  })
  const { output } = await migrate(project, '--print', '--drop-source')
  expect(output).toContain('an arg')
  expect(output).not.toContain('by hand')
})

test.each<[string, Files, string]>([
  ['styleguidist', { 'src/A.jsx': '', 'src/A.md': '' }, 'src/A.md:1  Only a .vue component'],
  ['styleguidist', { 'src/a/B.jsx': '', 'src/a/Readme.md': '' }, 'Write the stories of B.jsx'],
  ['styleguidist', { 'src/A.jsx': '/**\n * @example ./b.md\n */' }, 'src/A.jsx:1  Only a .vue component'],
  ['styleguidist', { 'src/A.vue': '', 'src/B.vue': '', 'src/Readme.md': '' }, 'No component here takes'],
  ['histoire', { 'src/A.story.js': '' }, 'src/A.story.js:1  Only .story.vue'],
])('reports what --from %s cannot take in %j', async (from, files, message) => {
  expect(await migrate(projectWith(files), '--from', from)).toEqual({
    code: 1,
    output: expect.stringContaining(message),
  })
})
