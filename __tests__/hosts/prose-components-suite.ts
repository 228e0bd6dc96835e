import { eventually } from '../support/eventually'
import { expectText, expectToHold, styleOf } from '../support/expect-text'
import type { Tab } from '../support/tab'
import type { BuiltHost } from './use-host'

/** Vue components in the prose of fixtures/hosts/editing/src/editing/prose/Shelves.mdx. */
export function proseComponentsSuite(built: BuiltHost): void {
  describe('Vue components in prose', () => {
    let tab: Tab
    const part = (selector: string) => tab.docs.locator(selector)
    const hasBridge = async () => (await tab.fetchedScripts()).some((it) => it.includes('VueSfcReactContent'))

    beforeAll(async () => {
      tab = await (await built.openTab(built.site, { keep: true })).openPreview('quotes--docs')
    })

    // This comes first, as it needs a preview that has shown no such component.
    test('cost a page that has none no script', async () => {
      await part('pre.prismjs').first().waitFor()
      expect(await hasBridge()).toBe(false)
      await tab.select('editing-shelves--docs')
      await part('#top').waitFor()
      expect(await hasBridge()).toBe(true)
    })

    test("have their own styles, the preview's plugins, and slots of Markdown, React and Vue", async () => {
      expect(await styleOf(part('#top'), 'margin-top')).toBe('7px')
      await expectText(part('#top header'), '0 taken at Corner shop')
      await expectText(part('#top main > p').first(), 'Keep one on Top, see the pantry.')
      await part('#top main > p > strong').waitFor()
      await expectText(part('#alone'), 'On no shelf, 1 coin, Late, 2')
      expect(await part('#mixed main > b').getAttribute('style')).toBe('margin-top: 3px; line-height: 2;')
      await expectText(part('#legacy'), 'React')
      // The label is inside a React component, inside the shelf.
      await part('#toggle').click()
      await expectText(part('#toggle'), 'Top')
    })

    test('call listeners, and keep their state when React or Storybook renders again', async () => {
      await part('#renamed > button').click()
      await part('#renamed > button').click()
      await expectText(part('#renamed main'), 'Low 2')
      await part('#top > button').click()
      await tab.renderPageAgain()
      await expectText(part('#renamed main'), 'Low')
      await part('#top > button').click()
      await expectText(part('#top header'), '2 taken at Corner shop')
    })

    test('show an error in their place, and leave the rest of the page', async () => {
      const alerts = await part('pre[role=alert]').allTextContents()
      expect(alerts).toEqual([
        expect.stringContaining('Cracked.'),
        expect.stringContaining('JamSpoilt has failed. Mould.'),
        expect.stringContaining('JSX has no v-model'),
      ])
      await expectToHold(tab.docs, 'The end.')
    })

    test('are unmounted with their page, and start anew on the next visit', async () => {
      const unmounted = () => tab.page.evaluate(() => document.body.dataset.unmounted)
      await tab.page.evaluate(() => delete document.body.dataset.unmounted)
      await tab.select('quotes--docs')
      await eventually(async () => expect(await unmounted()).toBeDefined())
      await tab.select('editing-shelves--docs')
      await expectText(part('#top header'), '0 taken at Corner shop')
    })
  })
}
