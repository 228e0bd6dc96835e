import { filesOf, inGit, migrate, writeInProcess } from '../support/migrate'
import { createProject, type Files } from '../support/project'

const csf = "export default {}\nexport const One = () => ({ template: '<p>Hi</p>' })\n"
const MAIN = '.storybook/main.ts'
const ADDONS = "addons: ['storybook-addon-vue-sfc']"
const mainWith = (stories: string) => `export default { stories: ${stories}, ${ADDONS} }\n`
const projectWith = (files: Files) => inGit(createProject({ 'src/A.stories.js': csf, ...files }))

test('the built command changes the glob and the addons of a usual main file, and nothing else in it', () => {
  const main = (
    endings: string,
    addon: string,
  ) => `import type { StorybookConfig } from "@storybook/vue3-vite";

const config: StorybookConfig = {
  "stories": ["../src/**/*.mdx", "../src/**/*.stories.@(${endings})"],
  "addons": [
    "@storybook/addon-docs", // for the pages${addon}
  ],
};
export default config;
`
  const project = projectWith({ [MAIN]: main('js|ts', '') })
  expect(writeInProcess(project).status).toBe(0)
  expect(project.read(MAIN)).toBe(main('js|ts|vue', '\n    "storybook-addon-vue-sfc",'))
})

test.each([
  ["['../src/*.stories.{js,ts}']", "['../src/*.stories.{js,ts,vue}']"],
  ['[`../src/*.stories.js`]', "['../src/*.stories.@(js|vue)']"],
  ["['../src/A.stories.js']", "['../src/A.stories.vue']"],
  ["[...more, '../src/*.stories.js']", "[...more, '../src/*.stories.@(js|vue)']"],
  ["['!../old/**', '../src/*.stories.js']", "['!../old/**', '../src/*.stories.@(js|vue)']"],
  ['[]', "['../src/**/*.stories.vue']"],
  [
    "[{ directory: '../src', files: '*.stories.js' }]",
    "[{ directory: '../src', files: '*.stories.@(js|vue)' }]",
  ],
  [
    "[{ directory: '../src', titlePrefix: 'Kit' }]",
    "[{ directory: '../src', titlePrefix: 'Kit' }, { directory: '../src', titlePrefix: 'Kit', files: '**/*.stories.vue' }]",
  ],
])('stories: %s becomes %s', async (before, after) => {
  const project = projectWith({ [MAIN]: mainWith(before) })
  expect((await migrate(project, '--write')).code).toBe(0)
  expect(project.read(MAIN)).toBe(mainWith(after))
})

test.each([
  [MAIN, `module.exports = { stories: LIST, ${ADDONS} }`],
  [MAIN, `export default defineMain({ stories: LIST, ${ADDONS} } satisfies Config)`],
  [MAIN, `const stories = LIST\nexport default { stories, ${ADDONS} }`],
  [MAIN, "export const stories = LIST\nexport const addons = ['storybook-addon-vue-sfc']"],
  ['docs-config/main.js', mainWith('LIST')],
])('finds the glob in %s: %s', async (file, main) => {
  const project = projectWith({ [file]: main.replace('LIST', "['../src/*.stories.js']") })
  expect((await migrate(project, '--write')).code).toBe(0)
  expect(project.read(file)).toBe(main.replace('LIST', "['../src/*.stories.@(js|vue)']"))
})

test.each([
  mainWith('findStories()'),
  mainWith("async () => ['../src/*.stories.js']"),
  mainWith("['../src/*.mdx', join(root, '**/*.stories.js')]"),
  `export default { ...base, ${ADDONS} }`,
  `export { default } from 'shared'`,
])('leaves the old file until its entry is added by hand, for %s', async (main) => {
  const project = projectWith({ [MAIN]: main })
  const before = filesOf(project)
  const entry = "'../src/**/*.stories.vue'"
  expect(await migrate(project, '--write', '--force')).toEqual({
    code: 1,
    output: expect.stringContaining(
      `src/A.stories.js:1  Storybook would not show the new file. Add ${entry} to "stories" in ${MAIN}`,
    ),
  })
  expect(filesOf(project)).toEqual(before)

  project.write({ [MAIN]: mainWith(`async () => [...(await findStories()), ${entry}]`) })
  expect(await migrate(project, '--write')).toEqual({
    code: 0,
    output: expect.stringContaining('Converted 1 of 1'),
  })
})

test('leaves the old file where the main file has an error', async () => {
  const project = projectWith({ [MAIN]: 'export default { stories: [ }' })
  expect(await migrate(project, '--write')).toEqual({
    code: 1,
    output: expect.stringContaining('cannot be read'),
  })
  expect(project.read('src/A.stories.js')).toBe(csf)
})

test('leaves a file that only a Storybook elsewhere, with computed stories, may show', async () => {
  const project = projectWith({ [MAIN]: '', 'site/.storybook/main.js': mainWith('findStories()') })
  project.remove('.storybook')
  expect((await migrate(project, '--write')).output).toContain(
    `Add '../../src/**/*.stories.vue' to "stories" in site/`,
  )
})

test("reads the framework's docgen option and the preview's render function", async () => {
  const argsOnly =
    "import A from './A.vue'\nexport default { component: A }\nexport const One = { args: { a: 1 } }"
  const printed = async (files: Files) =>
    (await migrate(projectWith({ 'src/A.stories.js': argsOnly, ...files }), '--print')).output
  const framework = "framework: { name: '@storybook/vue3-vite', options: { docgen: false } }"
  expect(await printed({ [MAIN]: `export default { stories: [], ${framework} }` })).toContain(
    '<A v-bind="args" />',
  )
  expect(await printed({})).toContain('Would convert 1 of 1')
  expect(await printed({ '.storybook/preview.js': 'export default { render: () => null }' })).toContain(
    'Would convert 0 of 1',
  )
})
