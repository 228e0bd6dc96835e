import { useBrowser } from '../support/browser'
import { editMismatches } from '../support/edit-round-trip'
import { copyFixture } from '../support/project'
import { mismatches, openForSamples, paste, sample, type Sample } from '../support/round-trip'
import { serveFolder, type Site } from '../support/static-server'
import { fixtureBuild, readIndex, STARTUP_TIMEOUT } from '../support/storybook'

const openTab = useBrowser()
let site: Site

beforeAll(async () => {
  site = await serveFolder(await fixtureBuild('cases'))
}, STARTUP_TIMEOUT)
afterAll(() => site?.stop())

const IDS = [
  ...['default', 'markup', 'wired', 'red', 'blue'].map((part) => `prose-short--${part}`),
  ...['from-the-heading', 'shared-code', 'whole-sfc'].map((part) => `prose-plain--${part}`),
]
const CHANGED = `{ label: 'Say "<hi>" & {{ go }}', tone: 'odd', sides: 5 }`

test('the Usage of markup and of fences can be pasted, and then behaves as the story does', async () => {
  const index = await readIndex(site)
  const tab = await openTab(site)
  await openForSamples(tab, IDS.at(-1)!)
  const samples: Sample[] = []
  for (const id of IDS) samples.push(await sample(tab, index[id]!), await sample(tab, index[id]!, CHANGED))
  expect(samples.filter(({ code }) => !code)).toEqual([])

  const project = copyFixture('cases').write({
    'kit.js': "export { default as Badge } from './src/kit/Badge.vue'",
  })
  const pasted = await paste(openTab, project, samples, { alias: { '@acme/kit': project.path('kit.js') } })
  // Each build has its own URL for an image.
  for (const it of [...samples, ...pasted])
    it.renderings = it.renderings.map((html) => html.replace(/src="[^"]*\.svg"/, 'src'))
  expect(mismatches(samples, pasted)).toEqual([])
})

test('the Usage of every story on a page runs in the editor, and behaves there as the story does', async () => {
  const stories = Object.values(await readIndex(site)).filter(
    ({ importPath, type }) => type === 'story' && /\.mdx?$/.test(importPath),
  )
  const tab = await openTab(site)
  await openForSamples(tab, stories.at(-1)!.id)
  const samples: Sample[] = []
  for (const story of stories) samples.push(await sample(tab, story))
  const made = samples.filter(({ omits }) => omits?.length === 0)
  expect(made.map(({ story }) => story.id)).toEqual(expect.arrayContaining(IDS.slice(-3)))
  // Operating a story has changed its args, which a new page forgets.
  await openForSamples(tab, stories.at(-1)!.id)
  expect(await editMismatches(tab, made)).toEqual([])
})
