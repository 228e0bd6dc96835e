import { join } from 'node:path'
import { VueSourcePlugin } from '../../loaders/plugin'
import { editImportsOf, settingsOf } from '../../preset/options'
import { errorOf } from '../support/compile'
import { createProject, mainConfig } from '../support/project'
import { buildStorybook } from '../support/storybook'

const presetsOf = (...listings: object[]) => ({
  presetsList: listings.map((options) => ({
    name: join('addon', 'preset.js'),
    preset: { vueSfcAddon: true },
    options,
  })),
})
const settingsFor = (...listings: object[]) => settingsOf(presetsOf(...listings))

test.each([
  [{ includeSources: [] }, 'UNKNOWN_OPTION', 'Did you mean "includeSource"?'],
  [{ panel: { titel: 'A' } }, 'UNKNOWN_OPTION', 'Did you mean "title"?'],
  [{ colour: 1 }, 'UNKNOWN_OPTION', 'Use one of: includeSource, panel, packageImports, editImports, csf.'],
  [{ editImports: ['date-fns'] }, 'INVALID_OPTION', 'modules by the name that readers write'],
  [{ csf: 'no' }, 'INVALID_OPTION', 'true or false'],
  [{ includeSource: '*.vue' }, 'INVALID_OPTION', 'a list of globs'],
  [{ panel: { view: 'both' } }, 'INVALID_OPTION', "'usage' or 'file'"],
  [{ packageImports: { src: 1 } }, 'INVALID_OPTION', 'package names by folder'],
])('refuses the options %j', (options, code, fix) => {
  expect(errorOf(() => settingsFor(options))).toMatchObject({ code, fix: expect.stringContaining(fix) })
})

test('a later listing adds to an earlier one, and one without options changes nothing', () => {
  const first = { panel: { title: 'A' }, packageImports: { a: 'x' }, includeSource: ['a'] }
  expect(settingsFor(first, { panel: { view: 'file' }, packageImports: { b: 'y' } }, {})).toEqual({
    csf: true,
    editImports: {},
    includeSource: ['a'],
    panel: { title: 'A', view: 'file' },
    packageImports: { a: 'x', b: 'y' },
  })
  expect(settingsFor({ panel: false }, {}).panel).toBe(false)
})

test('VueSourcePlugin checks its options too', () => {
  expect(errorOf(() => new VueSourcePlugin({ include: [] } as never)).code).toBe('UNKNOWN_OPTION')
})

test('an unknown option stops Storybook', async () => {
  const addons = [{ name: 'storybook-addon-vue-sfc', options: { pannel: false } }]
  const project = createProject({ '.storybook/main.js': mainConfig({ addons }) })
  await expect(buildStorybook(project)).rejects.toThrow(/UNKNOWN_OPTION[^]*Did you mean "panel"\?/)
})

test('a module of editImports that does not resolve stops Storybook, unless there is no editor', async () => {
  const options = { editImports: { vue: 'vue', '@acme/ui': './src/missing.ts' } }
  const addons = [{ name: 'storybook-addon-vue-sfc', options }]
  const project = createProject({ '.storybook/main.js': mainConfig({ addons }) })
  await expect(buildStorybook(project)).rejects.toThrow('lists "./src/missing.ts" for "@acme/ui"')
  expect(editImportsOf(presetsOf(options, { panel: { edit: false } }))).toEqual({})
})
