import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { eventually } from '../support/eventually'
import { ExampleEditor } from '../support/example-editor'
import { expectCode, expectText, expectToHold, styleOf } from '../support/expect-text'
import { readIndex } from '../support/storybook'
import type { Tab } from '../support/tab'
import { codeViewsSuite } from './code-views-suite'
import { csfSuite } from './csf-suite'
import { docsSuite } from './docs-suite'
import { badgeUsage, expectDot, expectShown } from './expectations'
import type { BuiltHost } from './use-host'

const SHARED_IDS = `
  csf--docs csf--counted csf--framed csf--written csf--refused
  chapters--docs chapters-first--one chapters-second--one
  kit-badge--docs kit-badge--default kit-badge--wired kit-badge--with-state kit-badge--with-an-asset
  kit-badge-inputs--two-way kit-untitled--docs kit-untitled--default page--docs
  prose-guide--docs prose-guide--markup prose-guide--classic prose-guide--inline-sfc prose-guide--bound
  prose-notes--docs prose-notes--fenced prose-notes--scripted
  quotes--docs views--docs views--plain views--unwrapped views--formatted views--in-a-frame
  sfc--docs sfc--plain sfc--named sfc--by-hand sfc--bare sfc--transformed sfc--ordinary sfc--spread`
  .trim()
  .split(/\s+/)

/** What every host must do with the stories in fixtures/hosts/shared. */
export function storiesSuite(built: BuiltHost): void {
  const { host } = built
  const withoutBlock = () => host.read('src/WithBlock.vue').replace(/<include-source.*\n/, '')

  describe('the build', () => {
    test('indexes every format', async () => {
      const entries = Object.values(await readIndex(built.site)).filter(
        ({ id }) => !/^(check|framework|factory|tickets|editing)-/.test(id),
      )
      expect(entries.map(({ id }) => id).sort()).toEqual(SHARED_IDS.toSorted())
      for (const { id, type } of entries)
        expect([id, type]).toEqual([id, id.endsWith('--docs') ? 'docs' : 'story'])
    })

    test('gives extract() the ids, titles and names of the index', async () => {
      const tab = await (await built.open()).openPreview('sfc--plain')
      await expectText(tab.canvas, 'Hello world')
      const extracted = await tab.inPreview(async (preview) =>
        Object.values(await preview.extract()).map(({ id, title, name }) => `${id} ${title} ${name}`),
      )
      const indexed = Object.values(await readIndex(built.site)).filter(({ type }) => type === 'story')
      expect(extracted.filter((it) => !it.includes('--docs ')).sort()).toEqual(
        indexed.map(({ id, title, name }) => `${id} ${title} ${name}`).sort(),
      )
      expect(extracted).toContain('chapters-second--one Chapters/Second One')
    })

    test("warns of nothing, and puts no path of the machine in a story's code", () => {
      expect(built.output).not.toMatch(/\[vue-sfc\]|docgen-loader/)
      const folder = host.path('storybook-static')
      const scripts = (readdirSync(folder, { recursive: true }) as string[])
        .filter((name) => name.endsWith('.js'))
        .map((name) => readFileSync(join(folder, name), 'utf8'))
        // Storybook's own docgen loader writes such paths.
        .map((code) => code.replace(/"?sourceFiles"?: ?\[.*?\]/gs, ''))
        .filter((code) => /In the first chapter|From Markdown|Whom to greet|__vueSfcSource/.test(code))
      expect(scripts.length).toBeGreaterThanOrEqual(3)
      expect(
        scripts.flatMap((code) =>
          code
            .split(host.root)
            .slice(1)
            .map((it) => it.slice(0, 80)),
        ),
      ).toEqual([])
    })
  })

  describe('stories', () => {
    test('render in every format, with nothing in the console', async () => {
      const texts = {
        'kit-badge--default': 'New',
        'kit-badge--wired': 'Sale (wide)',
        'kit-badge--with-state': '0 clicks New',
        'kit-untitled--default': 'Awaited',
        'chapters-second--one': 'In the second chapter',
        'sfc--named': 'Hello reader',
        'sfc--by-hand': 'Counts clicks',
        'sfc--ordinary': 'Plain CSF',
        'sfc--bare': 'Counts clicks',
        'sfc--spread': '0 clicksFrom CSF',
        'prose-guide--markup': 'From MDX',
        'prose-guide--classic': 'Hello world',
        'prose-guide--inline-sfc': 'Inline 0',
        'prose-guide--bound': 'From props',
        'prose-notes--fenced': 'From Markdown',
        'prose-notes--scripted': 'From a script',
      }
      const tab = await (await built.open()).openPreview('sfc--plain')
      await expectText(tab.canvas, 'Hello world')
      for (const [id, text] of Object.entries(texts)) {
        await tab.show(id)
        await eventually(async () =>
          expect((await tab.canvas.textContent())?.replace(/\s/g, '')).toBe(text.replace(/\s/g, '')),
        )
      }
      expect(tab.problems).toEqual([])
    })

    test('have their scoped styles and assets, and keep their state when args change', async () => {
      const tab = await (await built.open()).openPreview('kit-badge--with-state')
      const counter = tab.canvas.locator('.counter')
      await counter.click()
      await tab.setArgs('kit-badge--with-state', { label: 'Changed' })
      await expectText(tab.canvas.locator('.badge'), 'Changed')
      await expectText(counter, '1 clicks')
      expect(await styleOf(counter, 'color')).toBe('rgb(0, 128, 0)')

      await tab.show('prose-guide--inline-sfc')
      expect(await styleOf(tab.canvas.locator('.inline'), 'color')).toBe('rgb(128, 0, 128)')
      await tab.show('kit-badge--with-an-asset')
      await expectDot(tab.canvas.locator('img'))
    })
  })

  describe('the manager', () => {
    let tab: Tab
    beforeAll(async () => {
      tab = await (await built.openTab(built.site, { keep: true })).openStory('kit-badge--wired')
      await expectText(tab.canvas, 'Sale (wide)')
    })

    test('gives the panel all the room below the tabs', async () => {
      await tab.panel.code.waitFor()
      const area = tab.page.locator('#storybook-panel-root')
      const [whole, title, panel] = await Promise.all(
        [area, area.getByRole('tab').first(), tab.panel.root].map(async (it) => (await it.boundingBox())!),
      )
      expect(Math.abs(panel!.y - (title!.y + title!.height))).toBeLessThan(3)
      expect(Math.abs(panel!.y + panel!.height - (whole!.y + whole!.height))).toBeLessThan(3)
    })

    test('shows Usage with the current args, and File, and copies what it shows', async () => {
      await expectCode(tab.panel.code, badgeUsage('label="Sale" wide'))
      await tab.setArgs('kit-badge--wired', { label: 'Gone' })
      await expectCode(tab.panel.code, badgeUsage('label="Gone" wide'))
      expect(await tab.panel.copy()).toBe(badgeUsage('label="Gone" wide'))
      await tab.panel.button('File').click()
      await expectCode(tab.panel.code, host.read('src/Badge.stories.vue'))
      await tab.panel.button('Usage').click()
    })

    test('shows the source of SFC stories and of prose stories', async () => {
      await tab.show('sfc--by-hand')
      await expectCode(tab.panel.code, withoutBlock())
      await tab.show('prose-notes--fenced')
      await expectToHold(tab.panel.code, '<UiBadge label="From Markdown"')
      await tab.show('sfc--bare')
      await expectCode(tab.panel.code, withoutBlock())
      await tab.panel.button('words.ts').click()
      await expectCode(tab.panel.code, host.read('src/kit/words.ts'))
    })

    test('shows Usage for a CSF story with only args', async () => {
      await tab.show('sfc--ordinary')
      await expectCode(tab.panel.code, badgeUsage('label="Plain CSF"'))
    })

    test('edits a story of each format, with what its file imports', async () => {
      const editor = new ExampleEditor(tab.panel)
      const ids = [
        'kit-badge--with-an-asset',
        'sfc--plain',
        'prose-notes--fenced',
        'prose-guide--bound',
        'csf--framed',
      ]
      for (const id of ids) {
        const before = await (await tab.show(id)).canvas.textContent()
        await editor.open()
        await editor.replace('<template>', '<template><hr />')
        await tab.canvas.locator('hr').waitFor()
        expect((await tab.canvas.textContent())?.trim()).toBe(before?.trim())
        if (id.endsWith('asset')) await expectDot(tab.canvas.locator('img'))
        await tab.panel.button('Reset').click()
        await tab.canvas.locator('hr').waitFor({ state: 'detached' })
      }
    })

    test("puts the same text in Storybook's Code panel", async () => {
      await tab.selectPanel('Code')
      const code = tab.page.locator('#storybook-panel-root pre.prismjs:visible')
      await tab.show('kit-badge--default')
      await expectShown(code, badgeUsage('label="New"'))
      await tab.setArgs('kit-badge--default', { label: 'Newer' })
      await expectShown(code, badgeUsage('label="Newer"'))
      await tab.show('sfc--plain')
      await expectToHold(code, '<p class="greeting">Hello')
      await tab.show('sfc--bare')
      await expectShown(code, withoutBlock())
    })

    test("infers Controls from the meta's component, a chapter's own and that of story()", async () => {
      await tab.selectPanel('Controls')
      await tab.show('kit-badge--with-state')
      await tab.control('wide').waitFor()

      await tab.show('kit-badge-inputs--two-way')
      await tab.control('hint').waitFor()
      expect(await tab.control('wide').count()).toBe(0)
      await tab.canvas.locator('input').fill('written back')
      await eventually(async () =>
        expect(await tab.control('modelValue').locator('textarea').inputValue()).toBe('written back'),
      )

      await tab.show('sfc--plain')
      await tab.control('who').getByRole('button').click()
      await tab.control('who').locator('textarea').fill('Controls')
      await expectText(tab.canvas, 'Hello Controls')
    })
  })

  docsSuite(built)
  csfSuite(built)
  codeViewsSuite(built)
}
