import { loadCsf } from 'storybook/internal/csf-tools'
import { readCsfModule } from '../../../compiler/formats/csf/module'
import { StoryExports } from '../../../compiler/formats/csf/story-exports'
import { fieldsOf } from '../../../compiler/formats/csf/story-fields'
import { SourceText } from '../../../compiler/text/source-text'

const read = (text: string) => new StoryExports(readCsfModule(new SourceText('A.stories.ts', text)))
const FACTORY = "import preview from '../.storybook/preview'\nconst meta = preview.meta({})\n"

describe('the stories of a CSF file', () => {
  const TWO = 'export const One = {}\nexport const oneData = {}'

  test.each([
    ['a pattern as text', `export default { excludeStories: '.*Data' }\n${TWO}`],
    ['a pattern', `export default { includeStories: /^[A-Z]/ } satisfies Meta\n${TWO}`],
    [
      'a meta in a list of exports',
      `const meta = { excludeStories: ['oneData'] }\nexport { meta as default }\n${TWO}`,
    ],
    ['an order', "export default {}\nexport const One = {}\nexport const __namedExportsOrder = ['One']"],
    [
      'other exports',
      'export default {}\nexport function One() {}\nexport enum Size {}\nexport class Row {}\nexport const { a } = b',
    ],
    ['a new name', 'export default {}\nconst story = {}\nexport { story as One }'],
  ])('are those of Storybook’s index, with %s', (_, text) => {
    const { indexInputs } = loadCsf(text, { fileName: 'A.stories.ts', makeTitle: () => 'A' }).parse()
    const exports = read(text)
    expect(indexInputs.map((it) => it.exportName)).toEqual(['One'])
    expect([...exports.stories.keys()]).toEqual(['One'])
    expect([!!exports.meta, !!exports.factory]).toEqual([true, false])
  })

  test('stay plain stories beside a meta() that is not the preview’s', () => {
    const { stories, factory } = read(`import z from 'zod'\nconst schema = z.meta({})\n${TWO}`)
    expect([stories.size, factory]).toEqual([2, undefined])
  })

  test('are only what a factory makes, in a file with factories', () => {
    const { stories } = read(`${FACTORY}export const rows = []\nexport const One = meta.story()`)
    expect([...stories.keys()]).toEqual(['One'])
  })
})

describe('the args of a story', () => {
  const argsOf = (text: string) => {
    const exports = read(text)
    return exports
      .argsOf(exports.stories.get('Test')!)
      .map((it) => (it.type === 'ObjectExpression' ? it.properties[0]! : it))
      .map(({ start, end }) => text.slice(start!, end!))
  }
  const BOUND = 'export const Base = T.bind({})\nexport const Test = T.bind({})\nBase.args = { a: 1 }\n'

  test.each([
    [`${BOUND}Test.args = { ...Base.args, b: 2 }\nBase.args = { a: 3 }`, ['a: 1', 'b: 2']],
    [`${BOUND}Test.args = { a: 1 }\nTest.args = { ...Test.args, b: 2 }`, ['a: 1', 'b: 2']],
    [`${BOUND}Test.args = { a: 1 }\nTest.args ??= { b: 2 }`, ['a: 1']],
    [
      'const Base = T.bind({})\nBase.args = { a: 1 }\nexport const Test = { args: { ...Base.args } }',
      ['a: 1'],
    ],
    ['const Base = { args: { a: 1 } }\nBase.args = { a: 2 }\nexport const Test = { ...Base }', ['a: 2']],
    ['export const Base = {}\nexport const Test = Base\nBase.args = { a: 1 }', ['a: 1']],
    ['export const Test = { args: { a: 1 }, ...other }', ['other']],
    ['export const Test = { ...other, args: { a: 1 } }', ['a: 1']],
    ['export const Test = Others.Primary', ['Others.Primary']],
    [
      `${FACTORY}export const Base = meta.story({ args: { a: 1 } })\nexport const Test = Base.extend({ args: { b: 2 } })`,
      ['a: 1', 'b: 2'],
    ],
    [
      `${FACTORY}export const Base = meta.story({ args: { a: 1 } })\nexport const Test = meta.story({ args: { ...Base.input.args } })`,
      ['a: 1'],
    ],
  ])('are those that a run of %j gives', (text, args) => {
    expect(argsOf(text)).toEqual(args)
  })
})

test('a story of CSF 2 is its own render function, which no assignment replaces and no spread copies', () => {
  const { stories } = read('export const One = T.bind({})\nOne.render = other\nexport const Two = { ...One }')
  expect(fieldsOf(stories.get('One')!).get('render')!.node).toMatchObject({ name: 'T' })
  expect(fieldsOf(stories.get('Two')!).has('render')).toBe(false)
})
