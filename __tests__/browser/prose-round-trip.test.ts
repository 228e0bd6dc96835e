import { useBrowser } from '../support/browser'
import { editMismatches } from '../support/edit-round-trip'
import { openForSamples, sample, type Sample } from '../support/round-trip'
import { serveFolder, type Site } from '../support/static-server'
import { fixtureBuild, readIndex, STARTUP_TIMEOUT } from '../support/storybook'

const openTab = useBrowser()
let site: Site

beforeAll(async () => {
  site = await serveFolder(await fixtureBuild('cases'))
}, STARTUP_TIMEOUT)
afterAll(() => site?.stop())

const IDS = ['from-the-heading', 'shared-code', 'whole-sfc'].map((part) => `prose-plain--${part}`)

test('the Usage of every story on a page runs in the editor, and behaves there as the story does', async () => {
  const stories = Object.values(await readIndex(site)).filter(
    ({ importPath, type }) => type === 'story' && /\.mdx?$/.test(importPath),
  )
  const tab = await openTab(site)
  await openForSamples(tab, stories.at(-1)!.id)
  const samples: Sample[] = []
  for (const story of stories) samples.push(await sample(tab, story))
  const made = samples.filter(({ hasUsage, code, note }) => hasUsage && code && !note?.includes('leaves out'))
  expect(made.map(({ story }) => story.id)).toEqual(expect.arrayContaining(IDS))
  // Operating a story has changed its args, which a new page forgets.
  await openForSamples(tab, stories.at(-1)!.id)
  expect(await editMismatches(tab, made)).toEqual([])
})
