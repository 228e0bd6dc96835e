import { compilePage } from '../../../compiler/formats/prose/page/compile'
import { indexOf, modelOf } from '../../support/compile'
import { fence, HOST } from './pages'

/** Each case marks the place of its error with ‸. */
type Case = [behaviour: string, code: string, text: string, mentions?: string]

const story = (body: string, attributes = '') => `<Story name="A"${attributes}>\n${body}\n</Story>`
const OTHER = '\n\nMore prose.\n\n<Story name="B">\n  <p>b</p>\n</Story>'

const MDX: Case[] = [
  ['unclosed markup', 'UNCLOSED', '# A\n\n‸<Story name="A">\n  <p>a</p>', '</Story>'],
  ['unclosed markup before another story', 'UNCLOSED', `‸<Story name="A">\n  <p>a</p>${OTHER}`],
  ['an unclosed expression body', 'UNCLOSED', `# A\n\n‸<Story name="A">\n  {X}${OTHER}`, '<Story>'],
  [
    'an unclosed story in a Canvas',
    'UNCLOSED',
    '<Canvas>\n  ‸<Story name="A">\n    {X}\n</Canvas>',
    '<Story>',
  ],
  ['an unclosed story in a paragraph', 'UNCLOSED', 'See ‸<Story name="A">{X} here.\n\nMore.'],
  ['an unclosed Canvas', 'UNCLOSED', `‸<Canvas>${OTHER}`, '<Canvas>'],
  ['an unclosed comment', 'UNCLOSED', `Text ‸<!-- a${OTHER}`, '-->'],
  ['an unclosed fence', 'UNCLOSED', story('‸```vue\n<p />') + OTHER, '```'],
  ['a fence that ends at the next', 'UNCLOSED', `${story('‸```vue\n<p />')}\n\n${fence('js', 'a')}`],
  ['an unclosed ordinary fence', 'UNCLOSED', `‸~~~js\na${OTHER}`, '~~~'],
  ['no name', 'MISSING_TITLE', '‸<Story>\n  <p />\n</Story>', 'name="Primary"'],
  ['no attribute at all', 'MISSING_TITLE', '‸<Story />'],
  ['an empty name', 'INVALID_TITLE', '<Story ‸name=""><p /></Story>'],
  ['a name from a call', 'DYNAMIC_TITLE', '<Story ‸name={name()}><p /></Story>'],
  ['dynamic tags', 'DYNAMIC_TAGS', story('<p />', ' ‸tags={all()}'), "tags={['beta']}"],
  [
    'two stories with one id',
    'ID_COLLISION',
    `${story('<p />')}\n\n<Story ‸name="a"><p /></Story>`,
    'line 1',
  ],
  ['a misspelt field', 'UNKNOWN_PROP', story('<p />', ' ‸arg={{}}'), '"args"'],
  ['a misspelt field of the meta', 'UNKNOWN_PROP', '<Meta ‸titel="A" />', '<Meta> has no field'],
  ['a field as text', 'INVALID_FIELD', story('<p />', ' ‸args="a"'), 'args={…}'],
  ['a field set twice', 'INVALID_FIELD', story('<p />', ' args={{}} ‸args={{}}')],
  ['a spread', 'INVALID_FIELD', story('<p />', ' ‸{...fields}')],
  ['<Meta of>', 'UNKNOWN_PROP', '<Meta ‸of={X} />', '".stories"'],
  ['a second Meta', 'DUPLICATE_BLOCK', '<Meta title="A" />\n\n‸<Meta title="B" />'],
  ['nothing to render', 'NOTHING_TO_RENDER', '‸<Story name="A" />', '<Meta component'],
  ['story and a body', 'INVALID_STORY', story('<p />', ' ‸story={X}')],
  ['two expressions', 'INVALID_STORY', story('{X}\n‸{Y}')],
  ['a fence in another language', 'INVALID_STORY', story(`‸${fence('js', 'a')}`), '```vue'],
  ['a JSX attribute', 'JSX_IN_STORY', story('<B ‸label={x} />'), ':label="x"'],
  ['a JSX object', 'JSX_IN_STORY', story('<B ‸style={{ top: "0" }} />'), `:style="{ top: '0' }"`],
  ['a JSX listener', 'JSX_IN_STORY', story('<B ‸onClick={() => go()} />'), '@click="() => go()"'],
  ['a JSX spread', 'JSX_IN_STORY', story('<B ‸{...args} />'), 'v-bind="args"'],
  ['JSX in an export', 'JSX_IN_STORY', `export const T = () => ‸<b />\n\n${story('{T.bind({})}')}`],
  ['a Vue attribute in the prose', 'SYNTAX_ERROR', '# A\n\n<b ‸@click="a" />', 'inside a <Story>'],
  ['bad JavaScript in a field', 'SYNTAX_ERROR', story('<p />', ' args={{ a: ‸}}')],
  ['bad markup', 'SYNTAX_ERROR', `# A\n\n${story('<p>\n  ‸<b>\n</p>')}${OTHER}`],
  [
    'a quote that only the next story closes',
    'SYNTAX_ERROR',
    `${story('<p title="a />')}\n\n${story('<p>"</p>')}`.replace('\n</Story>', '\n‸</Story>'),
  ],
  ['a name and a title', 'INVALID_FIELD', story('<p />', ' ‸title="B"'), 'title is set twice'],
  ['a Chapter in a story', 'MISPLACED_TAG', story('<p>‸<Chapter /></p>'), 'Move it out. If this'],
  ['a bad expression in markup', 'SYNTAX_ERROR', story('<p />\n<p :a="‸1 +" />')],
  ['bad code in a fence', 'SYNTAX_ERROR', story(fence('vue', '<script setup>\nconst ‸= 1\n</script>'))],
  [
    'an unclosed string in a fence',
    'SYNTAX_ERROR',
    `# A\n\n${story(fence('vue', "<template>a</template>\n<script setup>\nconst a = 1\nconst b = ‸'b\n</script>"))}`,
    'Unterminated string',
  ],
  [
    'an unclosed template literal in a fence',
    'SYNTAX_ERROR',
    `# A\n\n${story(fence('vue', '<script setup>\nconst a = ‸`a\nconst b = `b`\n</script>'))}`,
    'Unterminated template',
  ],
  ['bad markup in a fence', 'SYNTAX_ERROR', story(fence('vue', '<template>\n  ‸<b>\n</template>'))],
  [
    'bad CSS in a fence',
    'SYNTAX_ERROR',
    story(fence('vue', '<template>a</template>\n<style>\n‸a {\n</style>')),
  ],
  ['a v-else with no v-if', 'SYNTAX_ERROR', `# A\n\n${story('<p />\n‸<p v-else />')}`, 'no adjacent v-if'],
  [
    'a bad v-model in a fence',
    'SYNTAX_ERROR',
    story(fence('vue', '<template>\n  <input v-model="‸a + 1" />\n</template>')),
  ],
  ['a tag right below an import', 'SYNTAX_ERROR', "import B from './B.vue'\n‸<Meta />", 'blank line'],
  ['a name exported twice', 'SYNTAX_ERROR', 'export const T = 1\n\n# A\n\n‸export const T = 2', 'line 1'],
  ['a type that looks like a tag', 'UNCLOSED', 'It takes an Array‸<string>.', '\\<string>'],
  ['a bad body in a paragraph', 'SYNTAX_ERROR', 'See <Story name="A">{1 +‸}</Story>.'],
  ['a fragment of JSX', 'JSX_IN_STORY', story('  ‸<>\n    <b>a</b>\n  </>'), 'Remove <> and </>'],
  [
    'code that leaves its list item',
    'SYNTAX_ERROR',
    '- a\n  - b\n  <Source code={`c {\n    d\n  ‸}`} />',
    'with 4 spaces or more, as in\n    }`} />',
  ],
  [
    'a sentence after the end of a tag',
    'SYNTAX_ERROR',
    '<a href="#b">\n  Here\n‸</a> it starts.',
    '<a>…</a> it starts.\nOr break this line:\n</a>\nit starts.',
  ],
  ['a bad style', 'SYNTAX_ERROR', 'Text <i ‸style="red">a</i>', 'not valid CSS'],
  ['an empty fence', 'NOTHING_TO_RENDER', story(`‸${fence('vue', '')}`)],
]

const vue = (name: string) => fence(`vue story: ${name}`, '<p />')
const matter = (yaml: string) => `---\n${yaml}\n---\n`

const MARKDOWN: Case[] = [
  ['an unclosed fence', 'UNCLOSED', '# A\n\n‸```vue story\n<p />'],
  ['a fence that ends at the next', 'UNCLOSED', `# A\n\n‸\`\`\`vue story\n<p />\n\n${vue('B')}`],
  ['an ordinary fence that takes in a story', 'UNCLOSED', `‸\`\`\`js\na\n\n${vue('B')}`],
  ['a fence that its list item ends', 'UNCLOSED', '- a\n\n  ‸```vue story: A\n  <p />\n\nText'],
  ['unclosed front matter', 'UNCLOSED', '‸---\ntitle: A\n\n# A'],
  ['bad YAML', 'INVALID_FRONT_MATTER', matter('id: a\ntitle: ‸a: b'), 'quotes'],
  ['a key twice', 'INVALID_FRONT_MATTER', matter('title: a\n‸title: b')],
  ['a list as front matter', 'INVALID_FRONT_MATTER', matter('‸- a')],
  ['a field with no value', 'INVALID_FRONT_MATTER', matter('‸title: #1')],
  ['a field that needs code', 'INVALID_FRONT_MATTER', matter('‸decorators: [a]'), 'js script'],
  ['a component that is no path', 'INVALID_FRONT_MATTER', matter('‸component: Button'), './Button.vue'],
  ['data that holds itself', 'INVALID_FRONT_MATTER', matter('‸args: &a { b: *a }')],
  ['an unknown field', 'UNKNOWN_PROP', matter('id: a\n‸titel: A'), '"title"'],
  ['args that are no object', 'INVALID_FIELD', matter('‸args: 1')],
  ['tags that are no list', 'DYNAMIC_TAGS', matter('‸tags: beta'), "tags: ['beta']"],
  ['no name and no heading', 'MISSING_TITLE', `Text\n\n‸${fence('vue story', '<p />')}`, 'heading'],
  [
    'one heading for two',
    'ID_COLLISION',
    `# A\n${fence('vue story', '<p />')}\n‸${fence('vue story', '<p />')}`,
    'vue story: Other',
  ],
  ['an empty docs-story', 'MISSING_TITLE', '# A\n\n‸<docs-story></docs-story>'],
  ['an empty docs-story in HTML', 'MISSING_TITLE', '<div>\n  <p>‸<docs-story name=" " /></p>\n</div>'],
  ['a bad style', 'SYNTAX_ERROR', '# A\n\nText ‸<i style="red">a</i>'],
  ['an unclosed docs-story', 'UNCLOSED', `‸<docs-story name="A">\n${fence('vue', '<p />')}`],
  ['an unknown attribute', 'UNKNOWN_PROP', '‸<docs-story nam="A"></docs-story>', '"name"'],
  ['text in a docs-story', 'INVALID_STORY', '<div>‸<docs-story name="A">a</docs-story></div>'],
  ['markup in a docs-story', 'INVALID_STORY', '‸<docs-story name="A">\n  <B />\n</docs-story>', '```vue'],
  [
    'a bad v-for',
    'SYNTAX_ERROR',
    `- a\n\n  ${fence('vue story: A', '<p ‸v-for="a" />').replaceAll('\n', '\n  ')}`,
  ],
  ['CSS in a docs-story', 'INVALID_STORY', `<docs-story name="A">\n‸${fence('css', 'a')}\n</docs-story>`],
  ['a fence right below HTML', 'INVALID_STORY', `<details>\n‸${vue('A')}\n</details>`, 'blank line'],
  ['a fence with no export', 'INVALID_STORY', `‸${fence('js story', 'const a = {}')}`],
  ['one name for two exports', 'INVALID_STORY', `‸${fence('js story: A', 'export const a = {}, b = {}')}`],
  ['a re-export', 'INVALID_STORY', fence('js story', "‸export * from './a'")],
  [
    'two default exports',
    'DUPLICATE_BLOCK',
    `${fence('js script', 'export default {}')}\n${fence('js script', '‸export default {}')}`,
  ],
  [
    'bad code in a script',
    'SYNTAX_ERROR',
    `# A\n\n${fence('js script', 'const a = 1\nlet b‸: number')}`,
    'ts fence',
  ],
  [
    'a name in two fences',
    'SYNTAX_ERROR',
    `${fence('js script', 'let a')}\n\n${fence('js script', 'let ‸a')}`,
  ],
  ['bad code in a quoted fence', 'SYNTAX_ERROR', '> ```js script\n> let a\n> let b = ‸= 1\n> ```'],
  [
    'bad markup in a listed fence',
    'SYNTAX_ERROR',
    '1. a\n\n   ```vue story: A\n   <template>\n     ‸<b>\n   </template>\n   ```',
  ],
  ['a JSX attribute', 'JSX_IN_STORY', fence('vue story: A', '<B ‸a={1} />'), ':a="1"'],
  ['a dynamic name', 'DYNAMIC_TITLE', fence('js story', 'export const A = { name: ‸name() }')],
  [
    'a name of the page in a plain script',
    'INVALID_STORY',
    `${fence('js script', 'const a = 1')}\n${fence('vue story: A', '<script>\nexport default { data: () => ({ b: ‸a }) }\n</script>')}`,
  ],
]

const docs = (mdx: string, tag = '<docs>') =>
  `<template><Story>a</Story></template>\n\n${tag}\n${mdx}\n</docs>`

const DOCS: Case[] = [
  ['bad MDX', 'SYNTAX_ERROR', docs('# A\n\n{1 +‸}')],
  ['bad MDX in an indented block', 'UNCLOSED', docs('  # A\n\n  ‸<b>')],
  ['a story with a body', 'MISPLACED_TAG', docs('‸<Story name="B"><p /></Story>')],
  ['a Meta', 'MISPLACED_TAG', docs('‸<Meta title="B" />')],
  ['a block from another file', 'INVALID_FIELD', docs('', '‸<docs src="./a.md">')],
]

describe.each([
  ['src/A.stories.mdx', MDX],
  ['src/A.stories.md', MARKDOWN],
  ['src/A.stories.vue', DOCS],
])('in %s', (path, cases) => {
  test.each(cases.map((it) => [it[0], it] as const))('%s is refused at its line', async (_, it) => {
    const [, code, marked, mentions = ''] = it
    const before = marked.slice(0, marked.indexOf('‸')).split('\n')
    const text = `${marked.replace('‸', '')}\n`
    async function compile() {
      indexOf(text, { path })
      await compilePage(modelOf(text, path), HOST)
    }
    await expect(compile()).rejects.toMatchObject({
      code,
      place: { file: path, line: before.length, column: before.at(-1)!.length + 1 },
      message: expect.stringContaining(mentions),
    })
  })
})

test('a fence that nearly is a story is shown, with a warning', () => {
  const { stories, warnings } = modelOf(fence('vue story Name', '<p />'), 'src/A.stories.md')
  expect(stories).toEqual([])
  expect(warnings.map(({ code, place }) => [code, place?.line])).toEqual([['INVALID_STORY', 1]])
})

test('a component or a doc block in the prose of Markdown gives a warning', () => {
  const text = `${matter('component: ./Row.vue')}\n<Row />\n\nA list<T>.\n\n<Props of="Row" />`
  const { warnings } = modelOf(text, 'src/A.stories.md')
  expect(warnings.map(({ code, place }) => [code, place?.line])).toEqual([
    ['MISPLACED_TAG', 5],
    ['MISPLACED_TAG', 9],
  ])
})
