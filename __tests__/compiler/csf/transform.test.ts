import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { transformSync } from 'esbuild'
import { loadCsf } from 'storybook/internal/csf-tools'
import { storyFileAt } from '../../../runtime/csf/registry'
import { loaded, mark, run, usageOf } from './run'

const FILE = `import Badge from './Badge.vue'
export default { title: 'Badge', component: Badge, tags: ['beta'] }
/** With a frame. */
export const Test = { render: (args) => ({ template: '<b />', setup: () => ({ args }) }), name: 'Framed' }
export const Plain = () => ({
  template: '<i />',
})
`

test('moves no line, and maps each word back to its column', () => {
  const { code, map } = mark(FILE)!
  const lines = code.split('\n')
  for (const [index, line] of FILE.split('\n').entries())
    expect(lines[index]).toContain(line.slice(0, 12).replace('})', '}'))
  const place = { line: 4, column: lines[3]!.indexOf('name:') }
  const column = FILE.split('\n')[3]!.indexOf('name:')
  expect(originalPositionFor(new TraceMap(map().toString()), place)).toMatchObject({ line: 4, column })
  expect(map().sourcesContent).toEqual([FILE])
})

test("Storybook's own reader finds the same stories", () => {
  const index = (code: string) => loadCsf(code, { makeTitle: String }).parse().stories
  expect(index(mark(FILE)!.code)).toEqual(index(FILE))
})

test('a story returns the object that it wrote, with nothing added', () => {
  const { Plain } = run(FILE) as { Plain(): object }
  expect(Reflect.ownKeys(Plain())).toEqual(['template'])
})

test.each([
  [
    'a file that it cannot parse',
    'export const Test = () => ({ template: "<b />" }) |> run',
    'src/A.stories.js',
  ],
  ['a package', FILE, 'node_modules/kit/A.stories.js'],
  ['a module whose template is data', "export const mail = { template: 'welcome' }", 'src/mail.js'],
  [
    'a module of decorators',
    "export const framed = () => ({ template: '<p><story /></p>' })",
    'src/frame.js',
  ],
  [
    'a module whose functions send data',
    "export const invite = (to) => post('/mail', { template: 'invite', to })\nexport const send = (template, data) => post({ template, data })",
    'src/api.js',
  ],
  [
    'a component with another inside it',
    "export default { setup() { const Dot = { template: '<i />' }; return () => h(Dot) } }",
    'src/Dots.js',
  ],
  ['its own output', mark(FILE)!.code, 'src/A.stories.js'],
])('leaves %s alone', (_, code, path) => {
  expect(mark(code, path)).toBeUndefined()
})

test('a `.js` file whose docs page is JSX has the Usage that it would have without that page', () => {
  const withPage = FILE.replace("tags: ['beta']", 'parameters: { docs: { page: () => <h1>Badge</h1> } }')
  expect(usageOf(withPage)).toBe('<template>\n  <b />\n</template>\n')
})

test('runs no getter of a top-level value', () => {
  const usage = usageOf(`const lazy = { get all() { throw new Error('Read') } }
export default { parameters: { lazy } }
export const Test = () => ({ template: '<b />' })`)
  expect(usage).toBe('<template>\n  <b />\n</template>\n')
})

test('an edit can make an optional call of a method that an import lacks', () => {
  const file = `import { hooks } from './hooks.js'
export const Test = () => ({ setup: () => ({ text: hooks.onOpen?.() }), template: '<b>{{ text }}</b>' })`
  run(file, { files: { 'src/hooks.js': 'export const hooks = {}' } })
  const { hooks } = loaded(storyFileAt('./src/Test.stories.js')!).bindings
  expect(Object(hooks).onOpen()).toBeUndefined()
})

test('a component that no story uses keeps no import in the build, and is in no Usage', () => {
  const file = `import { defineComponent } from 'vue'
import { first, second } from './keys.js'
const Old = { setup: () => ({ first }), template: '<b>{{ first }}</b>' }
const Older = defineComponent({ setup: () => ({ second }), template: '<b>{{ second }}</b>' })
export const Test = () => ({ template: '<i />' })`
  const files = { 'src/keys.js': 'export const first = 1, second = 2' }
  expect(usageOf(file, { files })).toBe('<template>\n  <i />\n</template>\n')
  // esbuild takes only a global name for pure.
  const marked = mark(file)!.code.replace(/^import .*/gm, '')
  const { code } = transformSync(marked, { treeShaking: true, pure: ['defineComponent'] })
  const withoutText = code.replace(/(['"`])(\\.|(?!\1).)*\1/g, '')
  expect(withoutText).toContain('Test')
  expect(withoutText).not.toMatch(/first|second/)
})

test('captures no import that is only a type', () => {
  const file =
    "import { StoryFn } from 'no-such-package'\nexport const Test: StoryFn = () => ({ template: '<b />' })"
  expect(usageOf(file, { path: 'src/Test.stories.ts' })).toContain('<b />')
})

test.each([
  'export const make = (template) => () => ({ template })',
  'export const make = (template) => ({ components: { Badge }, template })',
  'export function make() { const made = { template: `<${tag} />` }; return withTheme(made) }',
])('takes %s for a helper', (code) => {
  expect(mark(code, 'src/make.js')?.isHelper).toBe(true)
})

test("a helper's plan has the statements that its Usage shows, and no other text", () => {
  const helper = `import { login } from './private-module'
// Shown with its constant.
const tone = 'calm'
// A note for the team.
const privateName = 1
export const render = () => ({ setup: () => ({ tone }), template: '<b :class="tone" />' })
export const play = () => login(privateName)`
  const added = mark(helper, 'src/helper.js')!.code.split('\n').slice(7).join('\n')
  expect(added).not.toMatch(/private|team|login|play/)
  const file = "import { render } from './helper.js'\nexport const Test = { render }"
  const files = { 'src/helper.js': helper, 'src/private-module': '' }
  expect(usageOf(file, { files })).toBe(
    `<script setup>\n// Shown with its constant.\nconst tone = 'calm'\n</script>\n\n<template>\n  <b :class="tone" />\n</template>\n`,
  )
})

test('logs a bug of ours with its file, and leaves that file as it is', () => {
  const logged = jest.spyOn(console, 'error').mockImplementation(() => {})
  const env = jest.replaceProperty(process, 'env', { ...process.env, VUE_SFC_THROW_BUGS: '' })
  const faulty = new Proxy({}, { ownKeys: () => Object(undefined).fail() })
  try {
    expect(mark(FILE, 'src/A.stories.js', faulty)).toBeUndefined()
    expect(logged).toHaveBeenCalledWith(
      '[vue-sfc] A bug in storybook-addon-vue-sfc stopped Usage for src/A.stories.js. Please report it.',
      expect.any(TypeError),
    )
  } finally {
    env.restore()
    logged.mockRestore()
  }
})
