import { join, relative } from 'node:path'
import { normalizeStories } from 'storybook/internal/common'
import type { Options, StoriesEntry } from 'storybook/internal/types'
import { unlistedStoriesWarning } from '../../preset/unlisted-stories'
import { createProject } from '../support/project'

async function linesFor(stories: StoriesEntry[], files: string[]) {
  const { root } = createProject(Object.fromEntries(files.map((file) => [file, ''])))
  const configDir = relative(process.cwd(), join(root, '.storybook'))
  const specifiers = normalizeStories(stories, { configDir, workingDir: process.cwd() })
  const warning = await unlistedStoriesWarning(specifiers, { configDir } as Options)
  return warning?.fix.split('\n  ').slice(1)
}

const DEFAULT = ['../src/**/*.mdx', '../src/**/*.stories.@(js|jsx|mjs|ts|tsx)']

test.each<[StoriesEntry[], string[], string[] | undefined]>([
  [
    DEFAULT,
    ['src/a b/A.stories.vue', 'src/B.stories.md', 'src/C.stories.mdx'],
    [`'../src/**/*.stories.@(vue|md)',`],
  ],
  [
    [...DEFAULT, '../src/**/*.stories.vue'],
    ['src/A.stories.vue', 'src/B.stories.md'],
    [`'../src/**/*.stories.md',`],
  ],
  [
    [{ directory: '../ui', titlePrefix: "Ann's" }],
    ['ui/A.stories.vue'],
    [`{ directory: '../ui', titlePrefix: 'Ann\\'s', files: '**/*.stories.vue' },`],
  ],
  [['./*.stories.ts'], ['.storybook/A.stories.vue'], [`'./*.stories.vue',`]],
  [[...DEFAULT, '../src/**/!(Draft).stories.vue'], ['src/A.stories.vue', 'src/Draft.stories.vue'], undefined],
  [['../*.mdx', ...DEFAULT], ['other/A.stories.vue', 'src/node_modules/a/A.stories.vue'], undefined],
])('with the globs %j and the files %j, asks for %j', async (stories, files, lines) => {
  expect(await linesFor(stories, files)).toEqual(lines)
})
