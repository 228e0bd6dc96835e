import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { useBrowser } from '../support/browser'
import { ExampleEditor } from '../support/example-editor'
import { expectCode, expectText, expectToHold, styleOf } from '../support/expect-text'
import { useFixture } from '../support/fixture-tab'
import { repository } from '../support/folders'
import { copyFixture } from '../support/project'
import { bodyNodes, describeNodes, operate } from '../support/rendering'
import { paste } from '../support/round-trip'
import { SourcePanel } from '../support/source-panel'
import { readIndex } from '../support/storybook'
import { demoSetup } from './demo-setup'

const COUPON = 'examples-order--coupon'
const openTab = useBrowser()
const fixture = useFixture(openTab, 'demo', 'static build', COUPON)
const written = (path: string) => readFileSync(join(repository, 'fixtures/demo/src', path), 'utf8')
const isPressed = (name: string) => fixture.tab.panel.button(name).getAttribute('aria-pressed')

test('Usage follows Controls, and what Copy gives behaves as the story does', async () => {
  const { tab, site } = fixture
  await expectToHold(tab.panel.code, 'label="Coupon"')
  await tab.selectPanel('Controls')
  await tab.control('label').locator('textarea').fill('A "gift" <code>')
  await expectToHold(tab.canvas, 'A "gift" <code>')
  await tab.selectPanel('Source')
  await expectToHold(tab.panel.code, `label='A "gift" <code>'`)
  const code = await tab.panel.copy()
  expect(code).toBe(await tab.panel.text())
  expect(code).not.toMatch(/basket|invoices|#total/)

  const frame = tab.page.frames().find((it) => it.url().includes('iframe.html'))!
  const renderings = await frame.evaluate(
    `(${operate})(() => (${bodyNodes})(document.querySelector('#storybook-root')), ${describeNodes})`,
  )
  const story = (await readIndex(site))[COUPON]!
  const [pasted] = await paste(openTab, copyFixture('demo'), [{ story, code }], { setup: demoSetup })
  expect(pasted).toEqual({ renderings, problems: [] })
  expect(pasted!.renderings.at(-1)).toContain('Typed in applied')
})

test('Usage follows what the story writes to its args', async () => {
  const { tab } = fixture
  await tab.show('components-field--two-way')
  await tab.canvas.getByRole('textbox').fill('Borealis')
  await expectToHold(tab.panel.code, "const modelValue = ref('Borealis')")
})

test('a note names what Usage leaves out', async () => {
  const { tab } = fixture
  await tab.show('components-button--every-look')
  await expectText(
    tab.panel.root.getByRole('note'),
    'Usage leaves out the cells of its matrix after the first.',
  )
})

test('a file that is its own Usage has tabs, and no toggle', async () => {
  const { tab } = fixture
  await tab.show('examples-invoice-search--default')
  await tab.panel.button('invoices.ts').click()
  await expectCode(tab.panel.code, written('components/invoices.ts'))
  expect(await tab.panel.copy()).toBe(written('components/invoices.ts'))
  expect(await tab.panel.button('Usage').count()).toBe(0)
})

test('no file tab looks selected in Usage, and each tab opens its file', async () => {
  const { tab } = fixture
  await tab.show('components-dialog--with-a-form')
  const tabs = ['UiDialog.stories.vue', 'SignUp.story.vue']
  await tab.panel.button('Usage').click()
  expect(await Promise.all(tabs.map(isPressed))).toEqual(['false', 'false'])
  await tab.panel.button(tabs[0]!).click()
  await expectCode(tab.panel.code, written('components/UiDialog.stories.vue'))
  expect(await Promise.all(tabs.map(isPressed))).toEqual(['true', 'false'])
  await tab.panel.button('Usage').click()
})

test('the rows of a wrapped line stand right of its indentation', async () => {
  const { tab } = fixture
  await tab.show('examples-order--basket')
  const line = tab.panel.code.locator('[data-line]', { hasText: 'v-for="line in invoices"' })
  const { text, lastRow, rows } = await line.evaluate((element) => {
    element.style.width = '360px'
    const range = document.createRange()
    range.selectNodeContents(element)
    const boxes = [...range.getClientRects()]
    const bottom = Math.max(...boxes.map(({ top }) => top))
    return {
      text: element.querySelector('.token')!.getBoundingClientRect().left,
      lastRow: Math.min(...boxes.filter(({ top }) => top === bottom).map(({ left }) => left)),
      rows: new Set(boxes.map(({ top }) => top)).size,
    }
  })
  expect(rows).toBeGreaterThan(1)
  expect(lastRow).toBeGreaterThan(text)
})

test("File opens at the story's lines, by keyboard too, and is remembered", async () => {
  const { tab } = fixture
  const { keyboard } = tab.page
  await tab.show('components-button-on-dark--disabled')
  await tab.panel.button('Usage').focus()
  await keyboard.press('Tab')
  await keyboard.press('Enter')
  await expectCode(tab.panel.code, written('components/UiButton.stories.vue'))
  const mark = tab.panel.code.locator('mark')
  await expectText(mark, '<Story title="Disabled" :args="{ disabled: true }" />')
  const [line, view] = [await mark.boundingBox(), await tab.panel.root.getByRole('region').boundingBox()]
  expect(line!.y).toBeGreaterThan(view!.y)
  expect(line!.y + line!.height).toBeLessThan(
    Math.min(view!.y + view!.height, tab.page.viewportSize()!.height),
  )

  await keyboard.press('Tab')
  await expectText(tab.page.locator(':focus'), 'Edit')
  await keyboard.press('Tab')
  await keyboard.press('Space')
  await expectText(tab.panel.root.getByRole('status'), 'Copied')
  await keyboard.press('Tab')
  expect(await tab.panel.root.getByRole('region').evaluate((it) => it === document.activeElement)).toBe(true)

  await tab.openStory('components-button--default')
  await expectToHold(tab.panel.code, '<Stories>')
  expect([await isPressed('Usage'), await isPressed('File')]).toEqual(['false', 'true'])
  await tab.panel.button('Usage').click()
})

test('"Show code" gives the text of Usage', async () => {
  const { tab } = fixture
  await tab.show('examples-order--basket')
  await expectToHold(tab.panel.code, '<h3>Your basket</h3>')
  const usage = await tab.panel.text()
  await tab.select('examples-order--docs')
  await expectCode(await tab.showCode(), usage.trim())
})

test('a docs page has the note under the code that it is about', async () => {
  const { tab } = fixture
  await tab.select('components-button--docs')
  const frame = tab.page.frameLocator('#storybook-preview-iframe')
  const example = frame.locator('#anchor--components-button--every-look')
  await example.getByText('Show code').click()
  await expectText(example.getByRole('note'), 'Usage leaves out the cells of its matrix after the first.')
  expect(await frame.getByRole('note').count()).toBe(1)
})

test('a dialog of an edit on a docs page is modal only if the reader opens it', async () => {
  const tab = await openTab(fixture.site)
  await tab.openDocs('examples-order--docs')
  await tab.docs.getByRole('button', { name: 'Edit', exact: true }).first().click()
  const view = new SourcePanel(tab.page, tab.docs.getByRole('group', { name: 'Editor' }))
  const editor = new ExampleEditor(view)
  async function expectDialog(text: string, isModal: boolean) {
    const dialog = tab.docs.locator('dialog[open]')
    await expectText(dialog, text)
    expect(await dialog.evaluate((it) => it.matches(':modal'))).toBe(isModal)
  }

  await editor.fill(
    '<template><dialog closedby="none" @vue:mounted="({ el }) => (el.showModal(), el.showModal())">Sure?</dialog></template>',
  )
  await expectDialog('Sure?', false)
  await tab.page.reload()
  await view.button('Run').click()
  await expectDialog('Sure?', false)

  await editor.fill(
    '<template><button @click="$refs.ask.showModal()">Ask</button><dialog ref="ask">Really?</dialog></template>',
  )
  await tab.docs.getByRole('button', { name: 'Ask', exact: true }).click()
  await expectDialog('Really?', true)
})

test('code is fetched only for a view, which says so if that fails and then tries again', async () => {
  const tab = await openTab(fixture.site)
  let [requests, isOffline] = [0, true]
  await tab.page.route('**/vue-sfc-plans/*', (route) => {
    requests++
    return isOffline ? route.fulfill({ contentType: 'text/html', body: 'A start page' }) : route.continue()
  })
  await tab.openPreview(COUPON)
  await expectToHold(tab.canvas, 'Coupon')
  expect(requests).toBe(0)

  await tab.openStory(COUPON)
  await expectToHold(tab.panel.root, 'Its code could not be loaded: the server has no vue-sfc-plans/')
  isOffline = false
  await expectToHold(tab.panel.code, 'label="Coupon"')
})

test('the panel takes the dark theme', async () => {
  const tab = await openTab(fixture.site, { colorScheme: 'dark' })
  await tab.openStory(COUPON)
  await expectToHold(tab.panel.code, 'label="Coupon"')
  const lightness = (color: string) => Math.max(...color.match(/\d+/g)!.slice(0, 3).map(Number))
  expect(lightness(await styleOf(tab.panel.root, 'background-color'))).toBeLessThan(60)
  const tokens = await tab.panel.code.evaluate((pre) =>
    [pre, ...pre.querySelectorAll('.token')].map((it) => getComputedStyle(it).color),
  )
  expect(new Set(tokens).size).toBeGreaterThan(3)
  expect(Math.min(...tokens.map(lightness))).toBeGreaterThan(120)
})
