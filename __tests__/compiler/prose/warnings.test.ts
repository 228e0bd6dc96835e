import { compilePage } from '../../../compiler/formats/prose/page/compile'
import { indexOf, modelOf } from '../../support/compile'
import { htmlOf } from './page-html'
import { fence, HOST } from './pages'

const MDX = 'src/A.stories.mdx'
const VUE = 'src/A.stories.vue'
const old = (text: string) => `import { Meta, Story } from '@storybook/addon-docs'\n\n${text}`
const story = (attributes: string) => `<Story name="A" ${attributes}><p /></Story>`
const docs = (mdx: string) => `<template><Story title="Big">a</Story></template>\n<docs>\n${mdx}\n</docs>`
const idsOf = (text: string) => indexOf(text, { path: MDX }).entries.map(({ __id }) => __id)

async function warningsOf(text: string, path = MDX) {
  const { warnings } = indexOf(text, { path })
  await compilePage(modelOf(text, path), { ...HOST, warn: (it) => warnings.push(it) })
  return warnings
}

/** Each case marks the place of its warning with ‸. */
test.each<[behaviour: string, code: string, text: string, mentions: string, path?: string]>([
  ['an unknown attribute of an old meta', 'UNKNOWN_PROP', old('<Meta ‸components={1} />'), '"component"'],
  ['an unknown attribute of an old story', 'UNKNOWN_PROP', old(story('‸width="4px"')), 'ignored'],
  ['text for a field of an old page', 'INVALID_FIELD', old('<Meta ‸component="B" />'), 'component={…}'],
  ['a field twice on an old page', 'INVALID_FIELD', old(story('args={{}} ‸args={{}}')), 'twice'],
  ['a title beside an old name', 'INVALID_FIELD', old('<Story ‸title="B" name="A"><p /></Story>'), 'title'],
  ['children of an old meta', 'MISPLACED_TAG', old('‸<Meta title="A">b</Meta>'), 'ignored'],
  [
    'an unknown field in Markdown',
    'UNKNOWN_PROP',
    fence('js script', '‸export default { options: {} }'),
    '"options"',
    'src/A.stories.md',
  ],
  ['an unknown tag', 'UNKNOWN_NAME', '# A\n\n‸<Leftover />', 'Leftover'],
  ['an unknown tag with the name of a global', 'UNKNOWN_NAME', '‸<Image />', 'Image'],
  ['an unknown tag in code', 'UNKNOWN_NAME', '{[1].map(() => <‸Row />)}', 'Row'],
  [
    'an unknown name in an attribute',
    'UNKNOWN_NAME',
    "import logo from './a'\n\n<img src={‸lgo} />",
    '"logo"',
  ],
  ['an unknown name in a spread', 'UNKNOWN_NAME', '<img {...‸rest} />', 'rest'],
  ['an unknown name in an export', 'UNKNOWN_NAME', 'export const a = () => ‸b', 'export b'],
  ['an unknown name in a field', 'UNKNOWN_NAME', story('args={‸base}'), 'base'],
  ['an unknown template', 'UNKNOWN_NAME', '<Story name="A">\n  {‸Templat.bind({})}\n</Story>', 'Templat'],
  ['a misspelt story in a <docs> block', 'UNKNOWN_NAME', docs('<Canvas of={‸Bg} />'), '"Big"', VUE],
  ['a component of the script in a <docs> block', 'UNKNOWN_NAME', docs('‸<Row />'), 'Import it here', VUE],
  ['a story as a tag', 'MISPLACED_TAG', docs('‸<Big />'), '<Story of={Big} />', VUE],
  ['a retired import', 'UNKNOWN_BLOCK', "import { ‸StoryTable } from '@storybook/addon-docs'", '<Controls'],
  ['a retired tag', 'UNKNOWN_BLOCK', '‸<ComponentsTable />', '<ArgTypes'],
  ['a misspelt block', 'UNKNOWN_BLOCK', "import { ‸Canvass } from '@storybook/blocks'", '"Canvas"'],
  ['blocks from a module of the project', 'UNKNOWN_BLOCK', "import { Meta } from ‸'./blocks'", 'Meta'],
  ['a foreign Story', 'MISPLACED_TAG', "import Story from './a'\n\n‸<Story name='A' />", 'makes no story'],
  ['a foreign Meta', 'MISPLACED_TAG', "import * as B from './a'\n\n‸<B.Meta title='A' />", 'no title'],
  ['a story in code', 'MISPLACED_TAG', '{[1].map((n) => ‸<Story name={n}>a</Story>)}', 'makes no story'],
  ['a meta in an export', 'MISPLACED_TAG', 'export const Head = () => ‸<Meta title="A" />', 'no title'],
  ['an import below prose', 'CODE_AS_PROSE', "Words\n‸import { a } from './a'", 'blank line'],
  ['an import after a space', 'CODE_AS_PROSE', "# A\n\n ‸import './a.css'", 'no space'],
  ['an export below a link', 'CODE_AS_PROSE', '[a]: /b\n‸export const c = 1', 'blank line'],
  [
    "a page's component in a fence with the Options API",
    'INVALID_STORY',
    `${fence('js script', "import MyTag from './a'\nimport Listed from './b'")}\n\n${fence(
      'vue story: A',
      '<script>export default { components: { Listed: {} } }</script>\n<template><Listed />‸<my-tag /></template>',
    )}`,
    'MyTag belongs to the page',
    'src/A.stories.md',
  ],
])('%s gives a warning at its line', async (_, code, marked, mentions, path = MDX) => {
  const before = marked.slice(0, marked.indexOf('‸')).split('\n')
  expect(await warningsOf(`${marked.replace('‸', '')}\n`, path)).toMatchObject([
    {
      code,
      place: { file: path, line: before.length, column: before.at(-1)!.length + 1 },
      message: expect.stringContaining(mentions),
    },
  ])
})

test.each([
  'export const Box = ({ Icon, ...rest }) => <Icon {...rest} />\n\n<Box top={window.innerHeight} />',
  "export { a } from './a'\nexport const b = typeof FLAG\n\n<my-element c={new URL('/', location)} />",
  "Write\n`import a from './a'` there.\nimport the file from the menu.",
  "<pre>{`\nimport a from './a'\n`}</pre>",
  '{[1].map((n) => <Story id={n} />)}',
  "import B from './B.vue'\n\n<B v-slots={{ a: () => <B /> }} />",
])('a sound page gives no warning: %s', async (text) => {
  expect(await warningsOf(text)).toEqual([])
})

test('blocks that come through a module of the project give the title and the stories, with old ids', () => {
  const page = `import { Meta, Story } from './blocks'\n\n<Meta title="B" />\n\n<Story name="Default"><p /></Story>`
  expect(idsOf(page)).toEqual(['b--default-story'])
})

test('an import below a comment of Markdown counts for the ids', () => {
  expect(idsOf(`[//]: # (a note)\n${old('<Story name="Default"><p /></Story>')}`)).toEqual([
    'a--default-story',
  ])
})

describe('a tag that fails', () => {
  // React's development build also logs each tag that it cannot render.
  beforeAll(() => jest.spyOn(console, 'error').mockImplementation(() => {}))
  afterAll(() => jest.restoreAllMocks())

  const modules = { './kit': { Vue: { setup() {} }, Frame: 'section' } }
  const alertsIn = (html: string) =>
    html.replace(/<pre role="alert"[^>]*>\[vue-sfc\] (.*)[^]*?<\/pre>/g, '($1)')
  const shown = async (text: string) =>
    alertsIn(await htmlOf(`import { Vue, Frame, Gone } from './kit'\n\n${text}`, { modules })).trim()

  test.each([
    ['<Leftover />', `(UNKNOWN_NAME ${MDX}:3:1)`],
    ['<Left.Over />', `(UNKNOWN_NAME ${MDX}:3:1)`],
    ['<Leftover /> starts it.', `<p>(UNKNOWN_NAME ${MDX}:3:1) starts it.</p>`],
    ['<img src={logo} />', `(UNKNOWN_NAME ${MDX}:3:11)`],
    ['<Vue />', `(MISPLACED_TAG ${MDX}:3:1)`],
    ['<Gone />', `(BROKEN_TAG ${MDX}:3:1)`],
    ['{Gone.size}', `(BROKEN_TAG ${MDX}:3:1)`],
    ['<Frame>\n  <i />\n  <Vue />\n</Frame>', `<section><i></i>(MISPLACED_TAG ${MDX}:5:3)</section>`],
  ])('shows its error, and leaves the rest of the page: %s', async (text, html) => {
    expect(await shown(`${text}\n\nRest`)).toBe(`${html}<p>Rest</p>`)
    expect(await shown(text)).toBe(html)
  })

  test('can be given by the project', async () => {
    expect(await htmlOf('<Note>a</Note>', { components: { Note: 'aside' } })).toBe('<aside>a</aside>')
  })
})
