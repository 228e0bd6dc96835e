import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { babelParse } from 'vue/compiler-sfc'
import { VueSfcError } from '../../../contract/error'
import { compilePage } from '../../../compiler/prose/page/compile'
import { parsePage } from '../../../compiler/prose/parse'
import { parseSfc } from '../../../compiler/sfc/parse-sfc'
import { SourceText } from '../../../compiler/text/source-text'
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

/** Writes a map as an object, and leaves out the lines and columns of JavaScript. */
const withoutNoise = (key: string, value: unknown) =>
  value instanceof Map ? Object.fromEntries(value) : key === 'loc' ? undefined : value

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
  ])('is refused if it is 5 MB of %s', (_, unit) => {
    const { code, place } = errorOf(() => modelOf(`# A\n\n${unit.repeat(5e6 / unit.length)}`, path))
    expect([code, place?.line]).toEqual(['LIMIT_EXCEEDED', 3])
  })

  test('can hold a table of 2,000 tokens', () => {
    const rows = '| `--a-b` | `#fff` | *c* |\n'.repeat(2000)
    expect(modelOf(`| a | b | c |\n|-|-|-|\n${rows}\n${stories(1)}`, path).stories).toHaveLength(1)
  })

  test('has the same tree, or the same error, in however many sections it is parsed', () => {
    const outcome = (text: string, sectionLength: number) => {
      try {
        return JSON.stringify(parsePage(new SourceText(path, text), [], sectionLength), withoutNoise)
      } catch (error) {
        if (error instanceof VueSfcError) return error.message
        throw error
      }
    }
    const starts = ['# A', 'See [a] and [^a].', '[a]: b', '[^a]: c', 'Text <b c={d} />', '> a', '- a', 'a']
    const block = fc.oneof(
      fc.constantFrom(...starts),
      pieces(2).map((it) => it.join('')),
    )
    const blocks = fc.array(block, { maxLength: 8 }).map((it) => it.join('\n\n'))
    const property = fc.property(
      fc.oneof(
        blocks,
        damaged(extension).map((it) => `# A\n\n${it}`),
      ),
      fc.integer({ min: 1, max: 60 }),
      (text, length) => {
        expect(outcome(text, length)).toBe(outcome(text, Infinity))
      },
    )
    fc.assert(property, { ...RUNS, numRuns: Math.ceil(RUNS.numRuns / 3) })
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
