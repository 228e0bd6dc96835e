import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { useBrowser } from '../support/browser'
import { eventually } from '../support/eventually'
import { expectCode, expectText, expectToHold, styleOf } from '../support/expect-text'
import { MODES, useFixture } from '../support/fixture-tab'
import { repository } from '../support/folders'
import { fixtureBuild } from '../support/storybook'

const openTab = useBrowser()
const written = (name: string) => readFileSync(join(repository, 'fixtures/cases/src/sfc', name), 'utf8')
const counter = written('Counter.vue').replace('<include-source/>\n', '')

describe.each(MODES)('an SFC as a story, in the %s', (mode) => {
  const fixture = useFixture(openTab, 'cases', mode, 'sfc--by-hand')

  async function showFile(id: string) {
    const tab = await fixture.tab.show(id)
    await tab.panel.code.waitFor()
    if (await tab.panel.button('File').count()) await tab.panel.button('File').click()
    return tab
  }

  test('shows the source of the first story that is opened, under its file name', async () => {
    await expectCode(fixture.tab.panel.code, counter)
    await expectToHold(fixture.tab.panel.root, 'Counter.vue')
  })

  test.each(['plain', 'loud', 'named', 'by-hand', 'bare'])(
    '%s has state, styles and its file to copy',
    async (id) => {
      const tab = await showFile(`sfc--${id}`)
      const button = tab.canvas.locator('button')
      await button.click()
      await expectText(button, id === 'loud' ? 'Loud: 1' : 'Clicks: 1')
      expect(await styleOf(button, 'color')).toBe('rgb(0, 128, 0)')
      expect(await tab.panel.copy()).toBe(counter)
      expect(tab.problems).toEqual([])
    },
  )

  test('a change of args reaches the props, and keeps the state', async () => {
    const tab = await fixture.tab.show('sfc--loud')
    await tab.canvas.locator('button').click()
    await tab.setArgs('sfc--loud', { label: 'Louder' })
    await expectText(tab.canvas, 'Louder: 1')
    await tab.emit('resetStoryArgs', { storyId: 'sfc--loud' })
    await expectText(tab.canvas, 'Loud: 1')
  })

  test('resetting the only arg of a story takes it away', async () => {
    const tab = await fixture.tab.show('sfc--plain')
    await tab.setArgs('sfc--plain', { label: 'Set' })
    await expectText(tab.canvas, 'Set: 0')
    await tab.emit('resetStoryArgs', { storyId: 'sfc--plain' })
    await expectText(tab.canvas, 'Clicks: 0')
  })

  test('args are slots, listeners and models, and undeclared ones stay in $attrs', async () => {
    const tab = await fixture.tab.show('sfc--with-args')
    await expectText(tab.canvas, 'From a slotundeclared')
    expect(await tab.canvas.locator('.wired').getAttribute('extra')).toBeNull()
    await tab.canvas.locator('input').fill('typed')
    await tab.canvas.locator('button').click()
    await tab.selectPanel('Controls')
    await eventually(async () =>
      expect(await tab.control('modelValue').locator('textarea').inputValue()).toBe('typed'),
    )
    await tab.selectPanel('Actions')
    await expectToHold(tab.page.locator('#storybook-panel-root'), '["this"]')
    await tab.selectPanel('Source')
  })

  test('Controls are inferred although parameters stand beside the spread', async () => {
    const tab = await fixture.tab.show('sfc--plain')
    await tab.selectPanel('Controls')
    await tab.control('label').waitFor()
    await tab.show('sfc--spread')
    await tab.control('pick').waitFor()
    await tab.selectPanel('Source')
  })

  test('shows odd text byte for byte, and runs none of it', async () => {
    const tab = await showFile('sfc--odd-text')
    await expectCode(tab.panel.code, written('Odd.story.vue'))
    expect(await tab.panel.copy()).toBe(written('Odd.story.vue'))
    expect(await Promise.all(tab.page.frames().map((frame) => frame.evaluate('window.ran')))).not.toContain(
      true,
    )
  })

  test('a component without source renders, warns once, and shows a hint and no earlier source', async () => {
    const { tab } = fixture
    for (const id of ['sfc--no-source', 'sfc--plain', 'sfc--no-source-again']) await tab.show(id)
    await expectText(tab.canvas, 'No source here')
    await expectToHold(tab.panel.root, 'This story shows no source')
    expect(tab.problems).toEqual([expect.stringMatching(/NO_SOURCE[^]*<include-source\/>/)])
  })

  test('withSource: false hides the source', async () => {
    const tab = await fixture.tab.show('sfc--hidden')
    await expectToHold(tab.panel.root, 'This story shows no source')
    expect(tab.problems).toEqual([])
  })

  test('code that the user wrote wins, and an ordinary story has Usage', async () => {
    const tab = await fixture.tab.show('sfc--own-code')
    await expectCode(tab.panel.code, '<Counter mine />')
    await tab.show('sfc--ordinary')
    await tab.panel.button('Usage').click()
    await expectToHold(tab.panel.code, '<Badge label="Ordinary" />')
  })

  test('a parameter hides the panel', async () => {
    const title = fixture.tab.page.getByRole('tab', { name: 'Source' })
    expect(await title.count()).toBe(1)
    await fixture.tab.show('sfc--no-panel')
    await title.waitFor({ state: 'detached' })
  })

  test('"Show code" on an MDX page gives the SFC, for each form of story', async () => {
    const { tab } = fixture
    await tab.select('page--docs')
    for (const nth of [0, 2]) await expectToHold(await tab.showCode(nth), '@click="clicks++"')
    await expectToHold(await tab.showCode(1), 'title="Loud"')
    for (const nth of [3, 4]) await expectCode(await tab.showCode(nth), counter.trim())
    await expectCode(await tab.showCode(5), '<Counter mine />')
    await expectCode(await tab.showCode(6), written('Odd.story.vue').trim())
  })
})

test('no absolute path enters a static build through this package', async () => {
  const folder = await fixtureBuild('cases')
  const bundles = readdirSync(folder).filter((name) => /\.(js|json|html)$/.test(name))
  const texts = bundles.map((name) => readFileSync(join(folder, name), 'utf8'))
  // vue-docgen-loader, which Storybook brings, writes the path of each component.
  const leaks = texts.flatMap((text) =>
    text
      .replace(/sourceFiles"?:\[.*?\]/g, '')
      .split(repository)
      .slice(1),
  )
  expect(texts.some((text) => text.includes('__vueSfcSource'))).toBe(true)
  expect(leaks.map((leak) => leak.slice(0, 80))).toEqual([])
})
