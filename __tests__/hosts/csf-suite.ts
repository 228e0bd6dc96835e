import { eventually } from '../support/eventually'
import { expectCode, expectText, expectToHold } from '../support/expect-text'
import { badgeUsage, expectShown } from './expectations'
import type { BuiltHost } from './use-host'

/** What every host must show for fixtures/hosts/shared/src/Csf.stories.ts, which is plain CSF. */
export function csfSuite(built: BuiltHost): void {
  describe('plain CSF', () => {
    test('has Usage that follows Controls, and File at its lines, in the panel and the Code panel', async () => {
      const tab = await (await built.open()).openStory('csf--counted')
      await expectToHold(tab.panel.code, '<UiBadge label="Plain" /> {{ count }} times')
      await tab.setArgs('csf--counted', { label: 'Changed' })
      await expectToHold(tab.panel.code, '<UiBadge label="Changed" />')

      await tab.show('csf--framed')
      await expectToHold(tab.panel.code, "import UiBadge from './kit/UiBadge.vue'")
      await tab.show('prose-guide--bound')
      await expectToHold(tab.panel.code, '<template>\n  <UiBadge label="From props"')
      await tab.show('csf--written')
      await expectCode(tab.panel.code, '<UiBadge by-hand />')
      await tab.panel.button('Usage').click()
      await expectCode(tab.panel.code, badgeUsage('label="Plain"'))

      await tab.show('csf--refused')
      await expectToHold(tab.panel.root.getByRole('note'), 'has the option “mixins”')
      await expectCode(tab.panel.code, built.host.read('src/Csf.stories.ts'))
      await expectToHold(tab.panel.code.locator('mark'), 'export const Refused')

      await tab.selectPanel('Code')
      await tab.show('csf--framed')
      await expectToHold(
        tab.page.locator('#storybook-panel-root pre.prismjs:visible'),
        '<p><UiBadge label="Plain" /></p>',
      )
    })

    test('has Usage under Show code, unless it has code of its own or no Usage', async () => {
      const tab = await (await built.open()).openPreview('csf--docs')
      await expectText(tab.docs.locator('h1'), 'Csf')
      // The first story is there twice.
      await expectToHold(await tab.showCode(0), 'const count = ref(1)')
      await expectToHold(await tab.showCode(2), '<p><UiBadge label="Plain" /></p>')
      await expectShown(await tab.showCode(3), '<UiBadge by-hand />')
      const own = await tab.showCode(4)
      await eventually(async () => expect(await own.textContent()).toMatch(/Mixed in|Plain/))
      expect(await own.textContent()).not.toContain('__vueSfc')
    })
  })
}
