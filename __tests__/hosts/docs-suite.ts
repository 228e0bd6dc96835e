import { expectText, expectToHold } from '../support/expect-text'
import { badgeUsage, expectDot, expectShown, tableRow } from './expectations'
import type { BuiltHost } from './use-host'

/** The docs pages that every host must make of fixtures/hosts/shared. */
export function docsSuite(built: BuiltHost): void {
  const open = async (id: string) => (await built.open()).openPreview(id)

  describe('docs pages', () => {
    test('a <docs> block is the page, where Show code follows the controls', async () => {
      const tab = await open('kit-badge--docs')
      await expectText(tab.docs.locator('h1#about-badges'), 'About badges')
      await expectShown(await tab.showCode(), badgeUsage('label="Sale" wide'))
      await expectToHold(tableRow(tab, 'label'), 'The text on the badge.')
      await tableRow(tab, 'label').locator('textarea').fill('Edited')
      await expectShown(await tab.showCode(), badgeUsage('label="Edited" wide'))
      expect(tab.problems).toEqual([])
    })

    test('a file that starts with a chapter has one page, with the stories of all chapters', async () => {
      const tab = await open('chapters--docs')
      await expectText(tab.docs.locator('h1'), 'Chapters')
      await expectToHold(tab.docs, 'In the first chapter')
      await expectToHold(tab.docs, 'In the second chapter')
    })

    test('Show code has the source of each kind of SFC story, transformed once', async () => {
      const tab = await open('sfc--docs')
      const withBlock = built.host.read('src/WithBlock.vue').replace(/<include-source.*\n/, '')
      // The first story is there twice.
      await expectToHold(await tab.showCode(0), '<p class="greeting">Hello')
      await expectToHold(await tab.showCode(2), 'reader')
      await expectToHold(await tab.showCode(2), '<p class="greeting">Hello')
      await expectShown(await tab.showCode(3), withBlock)
      await expectShown(await tab.showCode(4), withBlock)
      await expectShown(await tab.showCode(5), `<!-- Licensed -->\n${withBlock}`)
      await expectToHold(await tab.showCode(7), '<UiBadge label="From CSF" />')
    })

    test('a .stories.mdx file is a page with its stories and its table', async () => {
      const tab = await open('prose-guide--docs')
      await expectToHold(await tab.showCode(), '<UiBadge label="From MDX" />')
      await expectText(tab.docs.locator('#prose'), 'It is in prose.')
      await tab.docs.locator('.inline').click()
      await expectText(tab.docs.locator('.inline'), 'Inline 1')
      await expectToHold(tableRow(tab, 'label'), 'The text on the badge.')
      await expectToHold(tableRow(tab, 'hint'), 'Shown while it is empty.')
      expect(tab.problems).toEqual([])
    })

    test('a .stories.md file is a page with its stories and its images', async () => {
      const tab = await open('prose-notes--docs')
      await expectToHold(tab.docs, 'Braces are {text} here.')
      await expectText(tab.docs.locator('.badge'), 'From Markdown')
      await expectToHold(tab.docs, 'From a script')
      await expectDot(tab.docs.getByAltText('A dot'))
      expect(tab.problems).toEqual([])
    })

    test('an ordinary MDX page imports a story file and a Vue component', async () => {
      const tab = await open('page--docs')
      await expectText(tab.docs.locator('#prose'), 'It is in prose.')
      await expectText(tab.docs.locator('.counter'), '0 clicks')
      await expectToHold(await tab.showCode(), 'const count = ref<number>(0)')
    })
  })
}
