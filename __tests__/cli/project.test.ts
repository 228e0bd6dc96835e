// What `migrate` reads of the project around the files that it converts.
import { execFileSync } from 'node:child_process'
import { chmodSync } from 'node:fs'
import { win32 } from 'node:path'
import { globFrom, Workspace } from '../../cli/project/workspace'
import { inGit, migrate } from '../support/migrate'
import { createProject, type Files } from '../support/project'

const CSF = "export default { title: 'A' }\nexport const One = () => ({ template: '<p>Hi</p>' })\n"
const TAG = '<template><b /></template>\n'
const preview = async (files: Files, ...args: string[]) =>
  (await migrate(createProject(files), '--print', '--force', ...args)).output

test('a file is converted with those that spread its meta and its stories', async () => {
  const output = await preview({
    'src/base.stories.ts': `export default { render: (args) => ({ data: () => ({ n: args.n }), template: '{{ n }}' }) }
export const A = {}`,
    'src/more.stories.ts': `import meta, { A } from './base.stories'
export default { ...meta, title: 'More' }
export const B = { args: { ...A.args, n: 2 } }
export const C = () => ({ template: '<hr>' })`,
  })
  expect(output).toContain('Would convert 2 of 2 files.')
  expect(output).toContain("import meta, { A } from './base.stories.vue'")
  expect(output).toMatch(/title="C"\s+:setup="null"/)
  expect(output).toContain("Add 'storybook-addon-vue-sfc/volar'")
  expect(output.match(/yours to correct/g)).toHaveLength(1)
})

test('a helper is followed through an index file, and counts only if it returns its argument', async () => {
  const story = (name: string) =>
    `import { ${name} } from './kit'\nexport default {}\nexport const A = ${name}(() => ({ template: '<hr>' }))`
  const output = await preview({
    'src/kit/index.ts': "export * from './define'",
    'src/kit/define.ts':
      'export function same<T>(story: T) { return story as T }\nexport const more = (story) => ({ ...story, a: 1 })',
    'src/A.stories.js': story('same'),
    'src/B.stories.js': story('more'),
  })
  expect(output).toContain('src/A.stories.js → A.stories.vue')
  expect(output).toContain('src/B.stories.js:3  The story “A” is made by code')
})

test('Histoire’s settings are read under Vite’s key, and a pattern that misses the new files is reported', async () => {
  const output = await preview(
    {
      'vite.config.js':
        "export default { histoire: { setupFile: 'a.js', tree: { groups: [{ id: 'ds', title: 'Design' }] } } }",
      'tsconfig.json': '{\n"exclude": ["src/**/*.story.vue", "**/*.stories.ts"] }',
      'histoire.config.js': 'export default {\n  vite: { plugins: [] } }',
      '.eslintignore': '*.story.vue\n*.stories.*\n',
      'src/A.story.vue': '<template><Story group="ds">a</Story></template>',
    },
    '--from=histoire',
  )
  expect(output).toContain('<Stories title="Design/A">')
  expect(output).toContain('vite.config.js has a setupFile.')
  expect(output).toContain('histoire.config.js has settings for Vite.')
  expect(output.match(/.*does not match.*/g)).toEqual([
    '  tsconfig.json:2  “src/**/*.story.vue” does not match the new files. Add “src/**/*.stories.vue” beside it.',
  ])
})

test('an indented <docs> block is read, with its imports and links, and Vue prints no warning', async () => {
  const warn = jest.spyOn(console, 'warn')
  const output = await preview(
    {
      'styleguide.config.js': "module.exports = { require: ['./a.css'] }",
      'src/Icon.vue': TAG,
      'src/Icon.md': 'An icon.',
      'src/lib/index.js': '',
      'src/lib/README.md': '<!-- A licence. -->\nNo example here.',
      'src/A.vue': `${TAG}  <docs>
    Has an [icon](#/Components/Icon).

    \`\`\`vue
    import Icon from './Icon'
    <table><tr><Icon /></tr></table>
    \`\`\`
  </docs>`,
    },
    '--from=styleguidist',
  )
  expect(output).toContain(
    "Has an [icon](./Icon.stories.md).\n\n```vue story: Default\n<script setup>\nimport Icon from './Icon.vue'",
  )
  expect(output).toContain('styleguide.config.js has require.')
  expect(output).toContain('Would convert 2 of 2 files.')
  expect(warn).not.toHaveBeenCalled()
  warn.mockRestore()
})

test('a sparse checkout converts the files that it has, and says what it cannot see', async () => {
  const project = inGit(
    createProject({ 'src/A.stories.js': CSF, 'other/B.stories.js': CSF, 'other/vite.config.js': '' }),
  )
  execFileSync('git', ['update-index', '--skip-worktree', 'other/B.stories.js', 'other/vite.config.js'], {
    cwd: project.root,
  })
  project.remove('other')
  expect(await migrate(project)).toEqual({
    code: 0,
    output: expect.stringMatching(/This is a sparse checkout[^]*Would convert 1 of 1 file/),
  })
})

describe('on Windows', () => {
  test.each(['src\\**\\*.stories.js', '.\\src\\**\\*.stories.js', 'C:\\app\\src/**/*.stories.js'])(
    '%s is a glob',
    (glob) => {
      expect(globFrom('C:\\app', glob, win32)).toBe('src/**/*.stories.js')
    },
  )

  test('a read-only folder is no obstacle', () => {
    const project = createProject({})
    const workspace = new Workspace(project.root, true)
    chmodSync(project.path('src'), 0o555)
    const elsewhere = workspace.obstacleIn(project.path('src'))
    const { platform } = process
    Object.defineProperty(process, 'platform', { value: 'win32' })
    const onWindows = workspace.obstacleIn(project.path('src'))
    Object.defineProperty(process, 'platform', { value: platform })
    chmodSync(project.path('src'), 0o755)
    expect([elsewhere, onWindows]).toEqual([expect.stringContaining('is read-only'), undefined])
  })
})
