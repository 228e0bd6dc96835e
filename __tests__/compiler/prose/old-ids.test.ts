import { compileSync } from '@storybook/mdx1-csf'
import fc from 'fast-check'
import { storyNameFromExport, toId } from 'storybook-6-csf'
import { RESERVED_WORDS } from '../../../contract/reserved-words'
import { indexOf } from '../../support/compile'

const pageWith = (story: string) =>
  `import { Meta, Story } from '@storybook/addon-docs'\nimport * as stories from './a.stories'\n\n<Meta title="Steps/All" />\n\n${story}\n`
const named = (name: string) => pageWith(`<Story name="${name}">{X}</Story>`)

const ourIds = (page: string) => indexOf(page, { path: 'src/A.stories.mdx' }).entries.map(({ __id }) => __id)

/** The ids that Storybook 6 made of a page, with its own compiler. */
function oldIds(page: string): string[] {
  const exportNames: string[] = JSON.parse(/includeStories: (\[.*\])/.exec(compileSync(page, {}))![1]!)
  return exportNames.map((name) => toId('Steps/All', storyNameFromExport(name)))
}

const word = fc.oneof(
  fc.constantFrom(
    ...RESERVED_WORDS,
    '1st',
    '2nd',
    '3RD',
    '11th',
    'H1',
    'v2',
    '3D',
    'iOS',
    'HTMLInput',
    'don’t',
  ),
  fc.string({ unit: fc.constantFrom(...'abzABZ0129éÉßñøİяЯ日本'), minLength: 1, maxLength: 6 }),
)
const gap = fc.constantFrom(
  '',
  ' ',
  ' ',
  '  ',
  '-',
  '_',
  '.',
  '/',
  ' (',
  ') ',
  ': ',
  '+',
  '$',
  ' &amp; ',
  '%',
)
const name = fc
  .array(fc.tuple(word, gap), { minLength: 1, maxLength: 4 })
  .map((parts) => parts.flat().join(''))

test('a story of any name has the id that Storybook 6 gave it', () => {
  fc.assert(
    fc.property(name, (name) => expect(ourIds(named(name))).toEqual(oldIds(named(name)))),
    { seed: 6, numRuns: Number(process.env.FUZZ_RUNS ?? 80) },
  )
})

test('an ordinal stays one word', () => {
  expect(ourIds(named('2nd step'))).toEqual(['steps-all--2nd-step'])
})

test('a story that the page imports has the id that Storybook 6 made of its export', () => {
  const exportName = fc.stringMatching(/^[A-Z](?:[a-cA-C_$]|[123](?:st|nd|rd)?){0,6}$/)
  fc.assert(
    fc.property(exportName, (name) => {
      const page = pageWith(`<Story name="Other" story={stories.${name}} />`)
      expect(ourIds(page)).toEqual(oldIds(page))
    }),
    { seed: 6, numRuns: Number(process.env.FUZZ_RUNS ?? 40) },
  )
})
