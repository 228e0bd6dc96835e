import { extname } from 'node:path'
import type { StrictInputType } from 'storybook/internal/types'
import { useBrowser } from '../support/browser'
import { check } from '../support/check'
import { openForSamples, sample } from '../support/round-trip'
import { serveFolder, type Site } from '../support/static-server'
import { fixtureBuild, readIndex, STARTUP_TIMEOUT, type IndexEntry } from '../support/storybook'
import type { Tab } from '../support/tab'

const openTab = useBrowser()
let site: Site
let stories: IndexEntry[]

beforeAll(async () => {
  site = await serveFolder(await fixtureBuild('demo'))
  stories = Object.values(await readIndex(site)).filter(({ type }) => type === 'story')
}, STARTUP_TIMEOUT)
afterAll(() => site?.stop())

test(
  'check proves the Usage of every story of the demo',
  async () => {
    const { code, stdout, stories: checked } = await check([await fixtureBuild('demo'), '--strict'])
    expect([stdout, code]).toEqual([
      `Checked ${stories.length} stories: ${stories.length} same.\n\nPassed.\n`,
      0,
    ])
    const usages = checked.map(({ usage = '' }) => usage)
    expect(usages.filter((it) => /="undefined"|reactive[A-Z]/.test(it))).toEqual([])
    expect(usages.filter((it) => it.includes('#likes'))).toEqual([expect.stringContaining('id="likes"')])
    expect([...new Set(checked.map(({ file }) => extname(file)))].sort()).toEqual([
      '.md',
      '.mdx',
      '.ts',
      '.vue',
    ])
  },
  STARTUP_TIMEOUT,
)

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
