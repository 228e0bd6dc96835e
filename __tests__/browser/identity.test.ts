// The component of these stories puts brackets around the item that is its model, which it finds with `===`.
import { useBrowser } from '../support/browser'
import { expectText } from '../support/expect-text'
import { copyFixture } from '../support/project'
import { mismatches, openForSamples, paste, sample, type Sample } from '../support/round-trip'
import { serveFolder, type Site } from '../support/static-server'
import { fixtureBuild, readIndex, STARTUP_TIMEOUT } from '../support/storybook'
import type { Tab } from '../support/tab'

const openTab = useBrowser()
let site: Site
let tab: Tab

beforeAll(async () => {
  site = await serveFolder(await fixtureBuild('cases'))
}, STARTUP_TIMEOUT)
afterAll(() => site?.stop())

const IDS = [
  ...['constant', 'nested', 'import', 'args', 'setup'].map((part) => `identity-vue--${part}`),
  ...['setup', 'fence'].map((part) => `identity-mdx--${part}`),
  ...['fence', 'markup'].map((part) => `identity-markdown--${part}`),
]

async function openPreview(id: string): Promise<void> {
  tab = await (await openTab(site)).openPreview(id)
  await tab.show(id)
}

test('a chosen item is one of its list, also after another arg has changed', async () => {
  await openPreview(IDS[0]!)
  for (const id of IDS) {
    await tab.show(id)
    await expectText(tab.canvas, 'fig[pear]')
    await tab.setArgs(id, { label: id })
    await expectText(tab.canvas, `${id} fig[pear]`)
  }
  expect(tab.problems).toEqual([])
})

test('an item that a story has written to an arg is still chosen when the reader comes back', async () => {
  await openPreview('identity-vue--args')
  await tab.canvas.getByText('fig').click()
  await expectText(tab.canvas, '[fig]pear')
  await tab.show('identity-vue--writes')
  await tab.show('identity-vue--args')
  await expectText(tab.canvas, '[fig]pear')
  await tab.emit('resetStoryArgs', { storyId: 'identity-vue--args' })
  await expectText(tab.canvas, 'fig[pear]')
})

test('a remount starts from the script’s choice', async () => {
  await openPreview('identity-vue--constant')
  await tab.canvas.getByText('fig').click()
  await expectText(tab.canvas, '[fig]pear')
  await tab.emit('forceRemount', { storyId: 'identity-vue--constant' })
  await expectText(tab.canvas, 'fig[pear]')
})

test('a story that has an import only as an arg writes to its own copy', async () => {
  await openPreview('identity-vue--writes')
  await tab.canvas.getByText('fig').click()
  await expectText(tab.canvas, 'plum')
  await tab.show('identity-vue--setup')
  await expectText(tab.canvas, 'fig[pear]')
})

test('the pasted Usage has the same item chosen', async () => {
  const index = await readIndex(site)
  tab = await openTab(site)
  await openForSamples(tab, 'identity-vue--writes')
  const samples: Sample[] = []
  for (const id of IDS) samples.push(await sample(tab, index[id]!, `{ label: 'Changed' }`))
  expect(samples.filter(({ code, renderings }) => !code || !renderings[0]!.includes('[pear]'))).toEqual([])
  expect(mismatches(samples, await paste(openTab, copyFixture('cases'), samples))).toEqual([])
})
