import type { Locator } from 'playwright-core'
import { eventually } from '../support/eventually'
import { expectText } from '../support/expect-text'
import type { Tab } from '../support/tab'
import { tableRow } from './expectations'
import type { BuiltHost } from './use-host'

/** For each row of a table, the kind of its control: an input's type, its button's text, or '' if it has none. */
const controlsIn = (table: Locator) =>
  table.locator('.docblock-argstable-body tr').evaluateAll((rows) => {
    const entries = rows.flatMap((row) => {
      const [name, control] = [row.firstElementChild!, row.lastElementChild!]
      if (name.querySelector('button')) return []
      const input = control.querySelector('input, textarea, select, button')
      const kind = input?.matches('button')
        ? input.textContent
        : (input?.getAttribute('type') ?? input?.localName)
      // Storybook 11 has its own word for the JSON editor of a list.
      return [[name.textContent!.replace('*', ''), kind?.replace('Set array', 'Set object') ?? '']]
    })
    return Object.fromEntries(entries) as Record<string, string>
  })

export async function openControls(tab: Tab, id: string): Promise<Tab> {
  await tab.openStory(id)
  await tab.selectPanel('Controls')
  return tab
}

/** Waits until the Controls panel has exactly these controls. Rows without a control do not count. */
export const expectControls = (tab: Tab, expected: Record<string, string>) =>
  eventually(async () => {
    const rows = Object.entries(await controlsIn(tab.page.locator('#storybook-panel-root')))
    expect(Object.fromEntries(rows.filter(([, kind]) => kind))).toEqual(expected)
  })

export const TICKET_CONTROLS = {
  destination: 'textarea',
  travelClass: 'radio',
  meal: 'radio',
  departure: 'date',
  coach: 'Set string',
  via: 'Set object',
  seat: 'Set number',
  remark: 'Set string',
}

/** The Controls and tables of the stories in fixtures/hosts/tickets, where a story file stands beside its CSF twin. */
export function controlsSuite(built: BuiltHost, { hasDocgenServer = false } = {}): void {
  describe('Controls', () => {
    test('suit each prop, model and slot, and keep their values in a link', async () => {
      const tab = await openControls(await built.open(), 'tickets-sfc--plain')
      await expectControls(tab, TICKET_CONTROLS)
      await tab.control('travelClass').locator('[value=first]').check()
      await tab.control('meal').locator('[type=radio]').last().check()
      await tab.control('departure').locator('[type=date]').fill('2032-06-15')
      for (const [name, value] of Object.entries({ coach: 'B', seat: '7', remark: 'No bikes' })) {
        await tab.control(name).getByRole('button').click()
        await tab.control(name).locator('input, textarea').fill(value)
      }
      const shown = 'Zug first warm 2032 B 7 No bikes'
      await expectText(tab.canvas, shown)
      await eventually(() => expect(tab.page.url()).toContain('remark:No+bikes'))

      const other = await built.open()
      await other.page.goto(tab.page.url().replace(/addonPanel=[^&]*/, ''))
      await expectText(other.canvas, shown)
      await other.selectPanel('Source')
      await eventually(async () =>
        expect(await other.panel.code.textContent()).toMatch(/new Date\('2032-06-1/),
      )
    })

    test("come from a story's own component, with the props that only running it shows", async () => {
      const tab = await openControls(await built.open(), 'tickets-sfc--stamp')
      await expectControls(tab, {
        words: 'Set string',
        faded: 'Set boolean',
        angle: 'Set number',
        ink: 'radio',
      })
      await tab.openPreview('tickets-sfc--stamp', 'args=angle:30;ink:blue')
      await expectText(tab.canvas, 'Valid blue 30')
    })

    test("come from a chapter's component in plain JavaScript", async () => {
      const tab = await openControls(await built.open(), 'tickets-sfc-barrier--closed')
      await expectControls(tab, { sign: 'textarea', raised: 'Set boolean' })
    })

    test('are not shown where they could not change the story', async () => {
      const tab = await openControls(await built.open(), 'tickets-sfc--one-arg')
      await expectControls(tab, { coach: 'Set string' })
    })
  })

  test("a docs page's table has all that its CSF twin's has", async () => {
    const tab = await built.open()
    async function tableOf(id: string) {
      await tab.openPreview(id)
      await tableRow(tab, 'remark').waitFor()
      if (hasDocgenServer) await tab.docs.getByText('A ticket for one journey.').waitFor()
      const cells = await tab.docs
        .locator('.docblock-argstable-body tr')
        .evaluateAll((rows) =>
          rows.map((row) => [...row.children].slice(0, 3).map((cell) => cell.textContent!)),
        )
      return Object.fromEntries(cells.map(([name, ...rest]) => [name!, rest]))
    }
    const [twin, ours] = [await tableOf('tickets-csf--docs'), await tableOf('tickets-sfc--docs')]

    if (hasDocgenServer) expect(ours).toEqual(twin)
    // Storybook 8.6 does not know that a prop from an imported type is required.
    const namesIn = (table: object) => Object.keys(table).map((name) => name.replace('*', ''))
    expect(namesIn(ours)).toEqual(expect.arrayContaining(namesIn(twin)))
    expect(ours).toMatchObject({
      'destination*': ['Where the train goes.string', '-'],
      travelClass: [expect.stringContaining('"second"'), expect.stringContaining('second')],
      seat: ['The reserved seat.number', '-'],
      cancel: ['The traveller gives the ticket back.[reason: string]', '-'],
      remark: [expect.stringMatching(/^Printed at the bottom\..*isFirst: boolean/), '-'],
    })
  })
}
