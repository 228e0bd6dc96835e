import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { loadCsf } from 'storybook/internal/csf-tools'
import { mark, run, usageOf } from './run'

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
  ['its own output', mark(FILE)!.code, 'src/A.stories.js'],
])('leaves %s alone', (_, code, path) => {
  expect(mark(code, path)).toBeUndefined()
})

test('runs no getter of a top-level value', () => {
  const usage = usageOf(`const lazy = { get all() { throw new Error('Read') } }
export default { parameters: { lazy } }
export const Test = () => ({ template: '<b />' })`)
  expect(usage).toBe('<template>\n  <b />\n</template>\n')
})

test('captures no import that is only a type', () => {
  const file =
    "import { StoryFn } from 'no-such-package'\nexport const Test: StoryFn = () => ({ template: '<b />' })"
  expect(usageOf(file, { path: 'src/Test.stories.ts' })).toContain('<b />')
})
