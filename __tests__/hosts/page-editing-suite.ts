import { dirname } from 'node:path'
import type { Locator } from 'playwright-core'
import { eventually } from '../support/eventually'
import { ExampleEditor } from '../support/example-editor'
import { expectText, expectToHold, styleOf } from '../support/expect-text'
import { SourcePanel } from '../support/source-panel'
import { serveFolder, type Site } from '../support/static-server'
import type { Tab } from '../support/tab'
import type { BuiltHost } from './use-host'

/** Editing on docs pages, and what else we add to them, on a static build under a sub-path. See fixtures/hosts/editing. */
export function pageEditingSuite({ host, openTab }: BuiltHost): void {
  describe('examples on a docs page', () => {
    let server: Site
    let tab: Tab
    const canvas = (nth: number) => tab.docs.locator('.sbdocs-preview').nth(nth)
    const subject = (nth: number) => canvas(nth).locator('#subject')
    const editButton = (nth: number) => tab.docs.getByRole('button', { name: 'Edit', exact: true }).nth(nth)
    const viewIn = (nth: number) =>
      new SourcePanel(tab.page, canvas(nth).getByRole('group', { name: 'Editor' }))
    const expectValue = (input: Locator, value: string) =>
      eventually(async () => expect(await input.inputValue()).toBe(value))

    async function edit(nth: number): Promise<ExampleEditor> {
      const editor = new ExampleEditor(viewIn(nth))
      await editButton(nth).click()
      await editor.field.waitFor()
      return editor
    }

    beforeAll(async () => {
      server = await serveFolder(dirname(host.path('storybook-static')))
      tab = await openTab({ url: `${server.url}/storybook-static` }, { keep: true })
      await tab.openDocs('editing-jam--docs')
    })
    afterAll(() => server?.stop())

    // This comes first, as it needs a page that has never had an editor. The first story is on the page twice.
    test('Edit fetches the editor, works by keyboard, and changes only its own example', async () => {
      await editButton(3).waitFor()
      expect((await tab.fetched()).filter((name) => name.includes('vue-sfc-editor'))).toEqual([])
      await tab.page.route('**/vue-sfc-editor/page.js', (route) => route.abort(), { times: 1 })
      await editButton(1).press('Enter')
      await expectToHold(canvas(1).getByRole('alert'), 'could not be loaded')

      await editButton(1).press('Enter')
      const editor = new ExampleEditor(viewIn(1))
      await editor.field.and(tab.docs.locator(':focus')).waitFor()
      await editor.replace('Markup', 'Edited')
      await editor.replace('rgb(1, 1, 1)', 'rgb(2, 2, 2)')
      await expectText(subject(1), 'Edited 1')
      await eventually(async () => expect(await styleOf(subject(1), 'color')).toBe('rgb(2, 2, 2)'))
      await expectText(subject(0), 'Markup 1')

      const other = await edit(2)
      await other.replace('<i id', '<i class="edited" id')
      await canvas(2).locator('.edited').waitFor()
      expect(await styleOf(subject(1), 'color')).toBe('rgb(2, 2, 2)')
      await other.replace('</i>', '</i><b :x="')
      await expectToHold(other.error, 'Line ')
      await expectText(subject(2), 'Plum')
      await other.field.press('Shift+Tab')
      await other.field.page().keyboard.press('Shift+Tab')
      await other.field.page().keyboard.press('Enter')
      await canvas(2).locator('.edited').waitFor({ state: 'detached' })
      await editButton(2).and(tab.docs.locator(':focus')).waitFor()
      await viewIn(2).button('Undo reset').waitFor()
    })

    test('a story has one edit, for both its examples, a page that renders again, and the panel', async () => {
      await edit(0)
      await expectText(subject(0), 'Edited 1')
      await expectText(subject(1), 'Markup 1')
      expect(await viewIn(1).root.count()).toBe(0)
      await tab.renderPageAgain()
      await expectText(subject(0), 'Edited 1')

      await canvas(0).locator('xpath=..').getByRole('link', { name: 'Open story' }).click()
      await expectText(tab.canvas.locator('#subject'), 'Edited 1')
      expect(tab.page.url()).toBe(`${tab.url}/?path=/story/editing-jam--counted`)
      await tab.selectPanel('Source')
      await new ExampleEditor(tab.panel).replace('Edited {{', 'In the panel {{')
      await tab.select('editing-jam--docs')
      await expectText(subject(0), 'In the panel 1')
    })

    test('an edit from before a reload is shown, and waits for the reader', async () => {
      await tab.page.reload()
      await expectToHold(new ExampleEditor(viewIn(0)).field, 'In the panel')
      await expectText(subject(0), 'Markup 1')
      await viewIn(0).button('Run').click()
      await expectText(subject(0), 'In the panel 1')
    })

    test('an edit imports what editImports offers, which loads only then', async () => {
      const hasKit = async () => (await tab.fetchedScripts()).some((it) => it.includes('Only in the kit'))
      const editor = new ExampleEditor(viewIn(0))
      await editor.fill("<script setup>import { stir } from 'spoons'</script><template>{{ stir }}</template>")
      await expectToHold(editor.error, "It can import all of 'vue', '@jam/kit', 'clsx'")
      await expectToHold(editor.error, 'editImports')
      expect(await hasKit()).toBe(false)

      await editor.fill(
        "<script setup>\nimport { stir } from '@jam/kit'\nimport clsx from 'clsx'\n</script>\n",
      )
      await editor.type('<template><p id="subject">{{ clsx(sti')
      await editor.take('stir')
      await editor.type("('maj')) }}</p><JamSp")
      await editor.take('JamSpoon')
      await editor.type(' />')
      await expectText(canvas(0).locator('.shelf'), 'jam Only in the kit')
      expect(await viewIn(0).copy()).toBe(
        "<script setup>\nimport { stir, JamSpoon } from '@jam/kit'\nimport clsx from 'clsx'\n</script>\n" +
          `<template><p id="subject">{{ clsx(stir('maj')) }}</p><JamSpoon /></template>`,
      )
      expect(await hasKit()).toBe(true)

      await editor.fill('')
      await editor.type('<template><JamJ')
      await editor.take('JamJar')
      await editor.type(' fruit="Lime" />')
      await expectText(canvas(0).locator('.shelf'), 'Lime jam')

      await editor.fill('<script>export default { setup() {} }</script>')
      await editor.type('<template><jam-sp')
      await editor.take('jam-spoon')
      await editor.type(' />')
      await expectText(canvas(0).locator('.shelf'), 'Only in the kit')
    })

    test('the editor takes the focus back from its example, and not from the manager', async () => {
      const editor = new ExampleEditor(viewIn(0))
      await editor.fill(
        '<template><input id="subject" :ref="(it) => it?.focus()" @focus="$event.target.value = 1" /></template>',
      )
      await expectValue(subject(0), '1')
      await editor.field.and(tab.docs.locator(':focus')).waitFor()
      const search = tab.page.locator('#storybook-explorer-searchfield')
      await search.click()
      await tab.page.keyboard.type('jam', { delay: 30 })
      await expectValue(search, 'jam')
      await search.fill('')
      await viewIn(0).button('Reset').click()
    })

    test('an example in an iframe of its own is edited too', async () => {
      await tab.select('editing-shelves--docs')
      await expectToHold(tab.docs, 'The end.')
      await (await edit(0)).replace('Markup', 'Framed')
      await expectText(canvas(0).frameLocator('iframe').locator('#subject'), 'Framed 1')
      await viewIn(0).button('Reset').click()
    })

    test('a link to another page works by a click, and in a new tab', async () => {
      const link = tab.docs.getByRole('link', { name: 'the pantry' })
      const address = `${tab.url}/?path=/docs/editing-pantry--docs`
      expect(await link.evaluate(({ href }: HTMLAnchorElement) => href)).toBe(address)
      const { loads } = tab
      await link.click()
      await expectText(tab.docs.locator('h1'), 'Pantry')
      expect([tab.page.url(), tab.loads]).toEqual([address, loads])
    })

    test('Edit gives the reason for a story whose Usage is refused', async () => {
      await tab.select('csf--docs')
      await expectToHold(canvas(4), 'Mixed in')
      await editButton(4).click()
      await expectToHold(canvas(4).getByRole('alert'), 'This story has no Usage to edit. ')
      expect(await canvas(4).getByRole('textbox').count()).toBe(0)
    })

    test('chapters have headings, each example links to its story, and an event has one row', async () => {
      await tab.select('editing-orders--docs')
      await eventually(async () =>
        expect(await tab.docs.locator('.sb-anchor > :is(h2, h3)').allInnerTexts()).toEqual(
          ['First', 'Later', 'Second', 'Primary'].map((it) => expect.stringContaining(it)),
        ),
      )
      const link = tab.docs.getByRole('link', { name: 'Open story' }).nth(3)
      expect(await link.getAttribute('href')).toContain('/story/editing-orders-later--primary')
      const table = tab.docs.locator('.docblock-argstable-body')
      await expectToHold(table, 'update:modelValue')
      expect(await table.textContent()).not.toContain('onUpdate')
    })

    test('an example under "Stories" keeps what is typed to itself, and its code follows', async () => {
      const input = (nth: number) => canvas(nth).locator('input')
      await input(1).fill('Lower')
      await input(2).fill('Damson')
      await expectToHold(await tab.showCode(2), "ref('Damson')")
      await input(2).fill('Sloe')
      await expectToHold(await tab.showCode(2), "ref('Sloe')")
      await expectValue(input(0), 'Fig')
      await expectToHold(await tab.showCode(0), "ref('Fig')")
    })

    test('the code of an example has the files that its story file adds', async () => {
      await canvas(2).locator('summary', { hasText: 'fruits.ts' }).click()
      expect(await canvas(2).locator('details pre').innerText()).toBe(host.read('src/editing/fruits.ts'))
    })
  })
}
