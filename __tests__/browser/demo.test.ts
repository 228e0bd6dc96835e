import { extname } from 'node:path'
import type { StrictInputType } from 'storybook/internal/types'
import { useBrowser } from '../support/browser'
import { copyFixture } from '../support/project'
import { mismatches, openForSamples, paste, sample, type Sample } from '../support/round-trip'
import { serveFolder, type Site } from '../support/static-server'
import { fixtureBuild, readIndex, STARTUP_TIMEOUT, type IndexEntry } from '../support/storybook'
import type { Tab } from '../support/tab'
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

interface Control {
  name: string
  type: string
  options?: unknown[]
  value: unknown
}

function controlsOf(tab: Tab): Promise<Control[]> {
  return tab.inPreview((preview) => {
    const { argTypes, initialArgs } = Reflect.get(preview.currentRender, 'story')
    return Object.entries<StrictInputType>(argTypes)
      .filter(([, { control, table }]) => control && !Object(control).disable && !table?.disable)
      .map(([name, { control, options }]) => {
        return { name, type: Object(control).type, options: options?.slice(), value: initialArgs[name] }
      })
  })
}

/** Values that a reader could set with a control. An unset arg may already act as the first of them. */
function valuesFor({ type, options, value }: Control): unknown[] {
  const byType: Record<string, unknown[]> = {
    boolean: [true, false],
    number: [7],
    date: [0],
    object: [[], [{}]],
  }
  return (options ?? byType[type] ?? ['Changed']).filter((other) => other !== value)
}

test('every control in the demo changes its story', async () => {
  const tab = await openTab(site)
  await openForSamples(tab, stories.at(-1)!.id)
  const [working, idle]: [string[], string[]] = [[], []]
  for (const story of stories) {
    const renderingsWith = async (args: object) =>
      String((await sample(tab, story, JSON.stringify(args))).renderings)
    const initial = await renderingsWith({})
    for (const control of await controlsOf(tab)) {
      let changes = false
      for (const value of valuesFor(control))
        changes ||= (await renderingsWith({ [control.name]: value })) !== initial
      ;(changes ? working : idle).push(`${story.id}: ${control.name}`)
    }
  }
  expect(working).toContain('components-button--default: tone')
  expect(idle).toEqual([])
})
