import { serveFolder } from '../support/static-server'
import { buildStorybook, STARTUP_TIMEOUT } from '../support/storybook'
import {
  BROKEN_STORY,
  demoSuite,
  failuresOf,
  portableSuite,
  TESTED_STORIES,
  typesSuite,
  useTools,
} from './tooling-suite'

const tools = useTools({ name: 'jest-8', layers: ['types', 'portable'], manager: 'npm' })
const { host, outputOf, testsOf } = tools

typesSuite(tools)
demoSuite(tools)

describe('Jest', () => {
  const JEST = 'npx jest --runInBand --cacheDirectory=node_modules/.cache/jest'
  portableSuite(tools, `${JEST} --json portable/`)

  test('does not serve a cached source after the shown file has changed', async () => {
    host.write({ 'portable/shown.txt': 'Changed.' })
    const tests = await testsOf(`${JEST} --json portable.spec -t "its source"`)
    expect(tests.find(({ status }) => status === 'failed')?.failure).toContain('Changed.')
  })

  test('counts coverage in the story file', async () => {
    const coverage = '--coverage --coverageReporters=json --collectCoverageFrom="portable/*.stories.vue"'
    await outputOf(`${JEST} failing.spec ${coverage}`)
    const file = 'portable/StepCounter.stories.vue'
    const { fnMap, f } = JSON.parse(host.read('coverage/coverage-final.json'))[host.path(file)]
    const callsOf = (name: string) => f[Object.keys(fnMap).find((key) => fnMap[key].name === name)!]
    expect(callsOf('fail')).toBe(1)
  })

  test('falls back on @vue/vue3-jest, and names a file that no transform compiles', async () => {
    const transform = { '\\.(vue|tsx)$': 'storybook-addon-vue-sfc/jest', '\\.ts$': 'babel-jest' }
    host.write({
      'few.config.js': `module.exports = { ...require('./jest.config'), transform: ${JSON.stringify(transform)} }`,
    })
    // The spec imports an SFC and a story file first.
    expect(await outputOf(`${JEST} --config few.config.js portable.spec`)).toMatch(
      /NO_TRANSFORM\s+Jest has no transform that compiles portable\/Greeting.example.tsx/,
    )
  })

  test("reports a mistake in a story file at the file's own line", async () => {
    host.write({
      'src/Broken.stories.vue': '<template>\n  <Story titel="A">A</Story>\n</template>\n',
      'src/broken.spec.ts': "import './Broken.stories.vue'\n",
    })
    expect(await outputOf(`${JEST} broken.spec`)).toContain('UNKNOWN_PROP src/Broken.stories.vue:2:10')
  })
})

test(
  "Storybook's test runner plays the stories of each format with --index-json, and only CSF files without",
  async () => {
    const site = await serveFolder((await buildStorybook(host.write(BROKEN_STORY))).folder)
    const command = `npx test-storybook --url ${site.url} --maxWorkers=1 --json`
    try {
      const tests = await testsOf(`${command} --index-json`)
      expect(failuresOf(tests)).toEqual([expect.stringContaining('It was played.')])
      expect(tests).toHaveLength(TESTED_STORIES.length)
      expect(await testsOf(command)).toMatchObject([{ status: 'passed' }])
    } finally {
      await site.stop()
    }
  },
  STARTUP_TIMEOUT,
)
