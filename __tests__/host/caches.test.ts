import { win32 } from 'node:path'
import { lastKnownStories, rememberStories, reportBroken } from '../../host/broken-files'
import { DEFAULT_STORY_SETTINGS } from '../../host/builder'
import { fileKey } from '../../host/file-map'
import { loadModuleSyntax } from '../../host/module-syntax'
import { loadStoryFile } from '../../host/story-cache'
import { writeProseImports } from '../../integrations/vite/prose-imports'
import { createProject } from '../support/project'

const { compile } = DEFAULT_STORY_SETTINGS
afterEach(() => jest.restoreAllMocks())

test('a file on Windows has one key, as the indexer, webpack and a shell spell it', () => {
  const spellings = ['C:/ui/A.stories.vue', 'C:\\ui\\A.stories.vue', 'c:\\ui/A.stories.vue']
  expect(spellings.map((it) => fileKey(it, win32))).toEqual(Array(3).fill('C:\\ui\\A.stories.vue'))
})

test('two spellings of a path share a parse, the last good stories and a printed error', () => {
  const { root } = createProject({ 'src/A.stories.vue': '<template><Story title="One">a</Story></template>' })
  const [indexers, builders] = [`${root}//src/A.stories.vue`, `${root}/src/./A.stories.vue`]
  const file = loadStoryFile(root, indexers, compile)
  expect(loadStoryFile(root, builders, compile)).toBe(file)
  expect(loadModuleSyntax(builders)).toBe(loadModuleSyntax(indexers))

  rememberStories(indexers, file)
  expect(lastKnownStories(root, builders).file.stories.map(({ name }) => name)).toEqual(['One'])

  const print = jest.spyOn(console, 'error').mockImplementation()
  const error = file.source.error('SYNTAX_ERROR', 0, 'Wrong.', 'Mend it.')
  for (const path of [indexers, builders]) reportBroken(path, error)
  expect(print).toHaveBeenCalledTimes(1)
})

test("Vite's search for dependencies goes without our list where the cache cannot be written", () => {
  const project = createProject({ 'src/A.stories.md': '# A', 'node_modules/.cache': '' })
  const warn = jest.spyOn(console, 'warn').mockImplementation()
  expect(writeProseImports(project.root, [project.path('src/A.stories.md')], compile)).toBeUndefined()
  expect(warn.mock.calls).toEqual([[expect.stringContaining('UNWRITABLE_CACHE')]])
})
