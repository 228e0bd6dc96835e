import { reportedErrors } from '../support/type-errors'
import {
  BROKEN_STORY,
  failuresOf,
  portableSuite,
  TESTED_STORIES,
  typesSuite,
  useTools,
} from './tooling-suite'

const tools = useTools({ name: 'vitest-11', layers: ['types', 'portable'], manager: 'npm' })
const { host, outputOf, testsOf } = tools

typesSuite(tools)

// The declarations are emitted against Storybook 8.6, whose inner packages are gone here.
test('the declarations name only what this Storybook has', async () => {
  const errors = Object.keys(reportedErrors(await outputOf('npx vue-tsc -p typed --skipLibCheck false')))
  expect(errors).toContainEqual(expect.stringMatching(/^typed\//))
  expect(errors.filter((place) => place.includes('storybook-addon-vue-sfc'))).toEqual([])
})

test('the portable tests and their story files type-check', async () => {
  expect(await outputOf('npx vue-tsc -p tsconfig.portable.json')).toBe('')
})

describe('Vitest', () => portableSuite(tools, 'npx vitest run --reporter=json portable/'))

test("Storybook's Vitest addon plays the stories of each format, under the index's ids", async () => {
  host.write(BROKEN_STORY)
  const tests = await testsOf('npx vitest run --reporter=json --config vitest.storybook.config.ts')
  expect(failuresOf(tests)).toEqual([expect.stringContaining('It was played.')])
  expect(tests.map(({ storyId }) => storyId).sort()).toEqual(TESTED_STORIES)
})
