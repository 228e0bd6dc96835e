import { execFileSync, spawnSync } from 'node:child_process'
import { cpSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { loadStoryFile } from '../../host/story-cache'
import { repository } from '../support/folders'
import { createProject, type Project } from '../support/project'

const FOLDERS = ['demo/src', 'cases/src/format', 'hosts/portable/portable']

let project: Project
let storyFiles: string[]

beforeAll(() => {
  const guide = readFileSync(join(repository, 'docs/editor.md'), 'utf8')
  const documented = /^\/\/ eslint\.config\.js\n(.*?)^```/ms.exec(guide)![1]
  project = createProject({
    '.prettierrc': '{}',
    'eslint.config.mjs': `
      import vue from 'eslint-plugin-vue'
      import globals from 'globals'
      import ts from 'typescript-eslint'
      export default [
        ...vue.configs['flat/recommended'],
        { languageOptions: { globals: globals.browser, parserOptions: { parser: ts.parser } }, rules: { 'no-undef': 2 } },
        ${documented}
      ]`,
  })
  for (const folder of FOLDERS)
    cpSync(join(repository, 'fixtures', folder), project.path(`src/${folder}`), { recursive: true })
  storyFiles = readdirSync(project.path('src'), { recursive: true, encoding: 'utf8' })
    .filter((file) => /\.stories\.(vue|md)$/.test(file))
    .map((file) => `src/${file}`)
})

const bin = (name: string) => join(repository, 'node_modules/.bin', name)
const sfcFiles = () => storyFiles.filter((file) => file.endsWith('.vue'))

/** What the compiler makes of each file, less what depends on its layout. */
function models() {
  return storyFiles.map((path) => {
    const file = loadStoryFile(project.root, project.path(path), { packageImports: {} })
    const { stories, description, isAsync, include } = file.build()
    return {
      path,
      meta: [file.title, file.tags, file.hasPage, description, isAsync, include?.with],
      index: file.stories.map(({ at, ...story }) => story),
      stories: stories.map(({ description, levels, path, item }) => ({ description, levels, path, item })),
    }
  })
}

test("the guide's spelling of an empty v-slot means the same", () => {
  const before = models()
  project.edit('src/cases/src/format/Bodies.stories.vue', ' v-slot>', ' v-slot="{}">')
  expect(models()).toEqual(before)
})

test("with the documented settings, only layout differs from ESLint's recommended Vue rules", () => {
  const before = models()
  const args = ['--fix', '--fix-type=layout', '--format=json', ...sfcFiles()]
  const { stdout } = spawnSync(bin('eslint'), args, { cwd: project.root, encoding: 'utf8' })
  const results = JSON.parse(stdout) as {
    filePath: string
    output?: string
    messages: Record<string, string>[]
  }[]
  const problems = results.flatMap(({ filePath, messages }) =>
    messages.map(({ ruleId }) => `${filePath.slice(project.root.length + 1)} ${ruleId}`),
  )

  expect(problems).toEqual([])
  expect(results.filter(({ output }) => output).length).toBeGreaterThan(5)
  expect(models()).toEqual(before)
})

test('Prettier changes no story, however it breaks lines', () => {
  const before = models()
  const args = ['--write', '--list-different', '--print-width=30', ...storyFiles]
  const changed = execFileSync(bin('prettier'), args, { cwd: project.root, encoding: 'utf8' })
  expect(changed.split('\n').length).toBeGreaterThan(5)
  expect(models()).toEqual(before)
})
