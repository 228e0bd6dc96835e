import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { babelParse } from 'vue/compiler-sfc'
import { VueSfcError } from '../../../contract/error'
import { compilePage } from '../../../compiler/formats/prose/page/compile'
import { parseSfc } from '../../../compiler/sfc/parse-sfc'
import { sfcSuffixes, virtualSfc } from '../../../compiler/emit/virtual-files'
import { errorOf, indexOf, modelOf } from '../../support/compile'
import { repository } from '../../support/folders'
import { fence, HOST } from './pages'

const FOLDER = join(repository, 'fixtures/cases/src/prose')
const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 5), numRuns: Number(process.env.FUZZ_RUNS ?? 300) }

const PIECES = [
  ...[
    '\n',
    '\n',
    '\n\n',
    '\n\n',
    ' ',
    '\t',
    '    ',
    '> ',
    '- ',
    '# A',
    '---',
    '|',
    '`',
    '```',
    '~~~',
    '\\',
    '\0',
    '😀',
  ],
  ...[
    '<',
    '>',
    '{',
    '}',
    '{{',
    '}}',
    '"',
    "'",
    '<!--',
    '-->',
    '&amp;',
    '[a]',
    '![](there.png)',
    '[a]: b',
    '[^a]',
  ],
  ...[
    '<Story name="A">',
    '<Story name="B" />',
    '<Story id="a--b" />',
    '</Story>',
    '<Canvas>',
    '</Canvas>',
    '<Meta />',
    '<br>',
    '<p>a\n*</p>',
    '<details><summary>a</summary>',
    '<https://a.test>',
    'const z = 1',
  ],
  ...[
    '{X}',
    '{...x}',
    '<b @click="a" />',
    '<p>',
    '</p>',
    '<template>',
    '</template>',
    '<script>',
    '</script>',
  ],
  ...[
    '```vue',
    '```vue story',
    '```vue story: C',
    '```js story',
    '```ts script',
    '```js run',
    'title: A',
    'args: {',
  ],
  ...[
    '<docs-story name="D">',
    '<docs-story id="a--b" />',
    '</docs-story>',
    '<table>',
    '<svg>',
    '<i style="a">',
  ],
  ...[
    "import X from './X.vue'",
    'export const Y = {}',
    'export default {}',
    'export { Y }',
    'export default class {}',
  ],
]
const pieces = (maxLength: number) => fc.array(fc.constantFrom(...PIECES), { maxLength, size: 'max' })

/** A real page, with a few parts replaced. */
function damaged(extension: string) {
  const names = readdirSync(FOLDER).filter((name) => name.endsWith(`.stories.${extension}`))
  const page = fc.constantFrom(...names.map((name) => readFileSync(join(FOLDER, name), 'utf8')))
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat(9999)), fc.nat(12), pieces(2)), { maxLength: 3 })
  return fc.tuple(page, edits).map(([text, edits]) =>
    edits.reduce((text, [place, length, added]) => {
      const at = Math.floor((text.length * place) / 10000)
      return text.slice(0, at) + added.join('') + text.slice(at + length)
    }, text),
  )
}

describe.each(['md', 'mdx'])('any .stories.%s file', (extension) => {
  const path = `src/A.stories.${extension}`
  const lines = fc
    .array(pieces(2), { maxLength: 8 })
    .map((lines) => lines.map((it) => it.join('')).join('\n'))

  test('gives modules that parse, or an error at one of its lines', async () => {
    const outcomes = { compiled: 0, refused: 0 }
    const texts = fc.oneof(
      lines,
      pieces(12).map((it) => it.join('')),
      damaged(extension),
    )
    const property = fc.asyncProperty(texts, async (text) => {
      let file, page
      try {
        indexOf(text, { path })
        file = modelOf(text, path)
        page = await compilePage(file, HOST)
      } catch (error) {
        if (!(error instanceof VueSfcError)) throw error
        expect(error.place?.file).toBe(path)
        expect(error.place?.line).toBeLessThanOrEqual(text.split('\n').length)
        expect(error.problem + error.fix).not.toMatch(/vueSfc/i)
        return void outcomes.refused++
      }
      babelParse(page, { sourceType: 'module' })
      for (const suffix of sfcSuffixes(file)) expect(parseSfc(virtualSfc(file, suffix)).error).toBeUndefined()
      outcomes.compiled++
    })
    await fc.assert(property, RUNS)
    expect(Math.min(outcomes.compiled, outcomes.refused)).toBeGreaterThan(RUNS.numRuns / 10)
  })

  const stories = (count: number) =>
    Array.from({ length: count }, (_, index) =>
      extension === 'md'
        ? `## S${index}\n\n${fence('vue story', '<p>{{ args.a }}</p>')}\n`
        : `<Story name="S${index}">\n  <p>{{ args.a }}</p>\n</Story>\n`,
    ).join('\n')

  test('can hold 2,000 stories', () => {
    expect(modelOf(stories(2000), path).build().stories).toHaveLength(2000)
  })

  test.each([
    ['quotes', '>'],
    ['list markers', '- '],
    ['emphasis', '*a* '],
    ['lines', 'a\n'],
    ['list items', '- a\n'],
    ['list items with blank lines', '- a\n\n'],
    ['short quotes', '> a\n\nb\n\n'],
  ])('is refused if it is 5 MB of %s', (_, unit) => {
    const { code, place } = errorOf(() => modelOf(`# A\n\n${unit.repeat(5e6 / unit.length)}`, path))
    expect([code, place?.line]).toEqual(['LIMIT_EXCEEDED', 3])
  })

  test('is refused at the line that passes 250,000 marks', () => {
    const { code, place } = errorOf(() => modelOf(`${'a: '.repeat(9998)}\n\n`.repeat(150), path))
    expect([code, place?.line]).toEqual(['LIMIT_EXCEEDED', 25 * 2 + 1])
  })

  test('does not count the list items in a fence', () => {
    expect(modelOf(`${fence('yaml', '- a\n'.repeat(30_001))}\n\n${stories(1)}`, path).stories).toHaveLength(1)
  })

  test('opens with a warning if it has more than 10,000 list items and quoted lines', () => {
    const { warnings } = modelOf(
      `# A\n\n${'> a\n'.repeat(10_001).replace(/(> a\n){100}/g, '$&\n')}\n${stories(1)}`,
      path,
    )
    expect(warnings.map(({ code, place }) => [code, place?.line])).toEqual([['LIMIT_EXCEEDED', 3]])
  })

  test('can hold a table of 2,000 tokens', () => {
    const rows = '| `--a-b` | `#fff` | *c* |\n'.repeat(2000)
    expect(modelOf(`| a | b | c |\n|-|-|-|\n${rows}\n${stories(1)}`, path).stories).toHaveLength(1)
  })

  test('can hold a changelog of 1,000 releases', () => {
    const releases = '## 1.0.0\n\n- Fix `a` ([#1](b))\n- Fix **c**\n\n'.repeat(1000)
    expect(modelOf(`${releases}${stories(1)}`, path).stories).toHaveLength(1)
  })

  test('is refused at the first row of a table of 5 MB', () => {
    const { code, place } = errorOf(() => modelOf(`|a|\n|-|\n${'|b|\n'.repeat(1e6)}`, path))
    expect([code, place?.line]).toEqual(['LIMIT_EXCEEDED', 3])
  })

  test('is refused at story 2,001, of however many', () => {
    const { code, place } = errorOf(() => modelOf(stories(90_000), path))
    expect([code, place?.line]).toEqual(['LIMIT_EXCEEDED', extension === 'md' ? 2000 * 6 + 3 : 2000 * 4 + 1])
  })
})
