import { expectCode, expectText, expectToHold } from '../support/expect-text'
import type { Tab } from '../support/tab'
import { badgeUsage, expectShown } from './expectations'
import type { BuiltHost } from './use-host'

/** Notes the stories whose code the preview sends from now on, and returns a function that lists them. */
async function watchSentCode(tab: Tab): Promise<() => Promise<string[]>> {
  await tab.inPreview(() => {
    const ids = new Set()
    const channel = Reflect.get(window, '__STORYBOOK_ADDONS_CHANNEL__')
    channel.on('vue-sfc/source', (it: { storyId: string }) => ids.add(it.storyId))
    channel.on('storybook/docs/snippet-rendered', (it: { id: string }) => 'isOurs' in it && ids.add(it.id))
    Reflect.set(window, 'sentCode', ids)
  })
  return () => tab.inPreview(() => [...Reflect.get(window, 'sentCode')])
}

/** When Usage is printed, and what a transform makes of it, for fixtures/hosts/shared/src/Views.stories.ts. */
export function codeViewsSuite(built: BuiltHost): void {
  describe('code in panels and on docs pages', () => {
    test('a story has its Usage printed only while a panel shows it', async () => {
      const tab = await (await built.open()).openStory('views--plain')
      await expectCode(tab.panel.code, badgeUsage('label="Seen"'))
      await tab.selectPanel('Controls')
      await tab.control('label').locator('textarea').fill('Hidden')
      await expectText(tab.canvas, 'Hidden')
      const sent = await watchSentCode(tab)
      await tab.control('label').locator('textarea').fill('Unseen')
      await expectText(tab.canvas, 'Unseen')
      await tab.show('views--formatted')
      await tab.show('views--plain')
      expect(await sent()).toEqual([])

      // One host gives the panel another title.
      await tab.selectPanel(/^(Source|Vue)$/)
      await expectCode(tab.panel.code, badgeUsage('label="Unseen"'))
      expect(await sent()).toEqual(['views--plain'])
    })

    test('a docs page prints Usage for an open block, and a transform gets what it was written for', async () => {
      const tab = await (await built.open()).openPreview('views--plain')
      await expectText(tab.canvas, 'Seen')
      const sent = await watchSentCode(tab)
      await tab.select('views--docs')
      // The first story is there twice.
      await expectText(tab.docs.locator('.badge').nth(3), 'Seen')
      expect(await sent()).toEqual([])

      await expectShown(await tab.showCode(2), '<UiBadge label="Seen" />')
      expect(await sent()).toEqual(['views--unwrapped'])
      await expectShown(await tab.showCode(3), badgeUsage('label="Seen"').replaceAll("'", '"'))
      await expectToHold(await tab.showCode(4), '<UiBadge label="Seen" />')
    })

    test('blocks that are open from the start have Usage', async () => {
      const tab = await (await built.open()).openPreview('quotes--docs')
      const blocks = tab.docs.locator('pre.prismjs')
      await expectShown(blocks.first(), badgeUsage('label="Sale" wide'))
      await expectShown(blocks.last(), '<UiBadge label="Seen" />')
    })
  })
}
