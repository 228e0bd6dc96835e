import { extname } from 'node:path'
import { useBrowser } from '../support/browser'
import { copyFixture } from '../support/project'
import { mismatches, openForSamples, paste, sample, type Sample } from '../support/round-trip'
import { serveFolder, type Site } from '../support/static-server'
import { fixtureBuild, readIndex, STARTUP_TIMEOUT, type IndexEntry } from '../support/storybook'
import { demoSetup } from './demo-setup'

const openTab = useBrowser()
let site: Site
let stories: IndexEntry[]

beforeAll(async () => {
  site = await serveFolder(await fixtureBuild('demo'))
  stories = Object.values(await readIndex(site)).filter(({ type }) => type === 'story')
}, STARTUP_TIMEOUT)
afterAll(() => site?.stop())

const CHANGED = `{ label: 'Say "<hi>" & {{ go }}', caption: 'Paid', tone: 'danger', wide: true, striped: false }`

test('every story of the demo can be pasted, and then behaves as the story does', async () => {
  const tab = await openTab(site)
  await openForSamples(tab, stories.at(-1)!.id)
  const samples: Sample[] = []
  for (const story of stories) samples.push(await sample(tab, story), await sample(tab, story, CHANGED))

  const formats = new Set(stories.map(({ importPath }) => extname(importPath)))
  expect([...formats].sort()).toEqual(['.md', '.mdx', '.ts', '.vue'])
  expect(samples.filter(({ code }) => !code).map(({ story, reason }) => [story.id, reason])).toEqual([])
  expect(
    mismatches(samples, await paste(openTab, copyFixture('demo'), samples, { setup: demoSetup })),
  ).toEqual([])
})
