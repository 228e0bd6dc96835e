import { useBrowser } from '../support/browser'
import { eventually } from '../support/eventually'
import { expectText } from '../support/expect-text'
import { useFixture } from '../support/fixture-tab'

const fixture = useFixture(useBrowser(), 'cases', 'dev server', 'setup--other')

test('a play function waits for an async setup, whose state follows Controls', async () => {
  const tab = await fixture.tab.show('setup--focused')
  await expectText(tab.canvas, '4')
  await tab.setArgs('setup--focused', { count: 5 })
  await expectText(tab.canvas, '10')
  expect(tab.problems).toEqual([])
})

test('a story keeps its args and its state while it is shown, and frees them once it is left', async () => {
  const tab = await fixture.tab.show('setup--watched')
  async function aliveAfterCollection() {
    await tab.page.requestGC()
    return tab.inPreview(() =>
      (Reflect.get(window, 'watchedState') as WeakRef<object>[]).map((it) => !!it.deref()),
    )
  }
  expect(await aliveAfterCollection()).toEqual([true, true, true])
  await tab.setArgs('setup--watched', { count: 7 })
  await expectText(tab.canvas, '7 1 2')

  await tab.show('setup--other')
  await eventually(async () => expect(await aliveAfterCollection()).toEqual([false, false, false]))
})
