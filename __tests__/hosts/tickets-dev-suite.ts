import { eventually } from '../support/eventually'
import { expectText } from '../support/expect-text'
import type { Site } from '../support/static-server'
import { startDevServer, STARTUP_TIMEOUT, type DevServer } from '../support/storybook'
import { expectControls, openControls, TICKET_CONTROLS } from './controls-suite'
import type { BuiltHost } from './use-host'

/** Calls a tool of the MCP addon on a dev server, and returns its text. */
async function callMcpTool({ url }: Site, name: string, parameters: object): Promise<string> {
  const request = { jsonrpc: '2.0', id: 1, method: 'tools/call', params: { name, arguments: parameters } }
  const response = await fetch(`${url}/mcp`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', accept: 'application/json, text/event-stream' },
    body: JSON.stringify(request),
  })
  const body = await response.text()
  const { result } = JSON.parse(/^data: (.*)$/m.exec(body)?.[1] ?? body)
  if (!result || result.isError) throw new Error(body)
  return result.content[0].text
}

/** What a dev server must do with the stories in fixtures/hosts/tickets. It edits them. */
export function ticketsDevSuite({ host, openTab }: BuiltHost): void {
  describe('twins on the dev server', () => {
    let server: DevServer
    beforeAll(async () => {
      server = await startDevServer(host, { node: host.node })
    }, STARTUP_TIMEOUT)
    afterAll(() => server?.stop())
    const docsOf = (id: string) => callMcpTool(server, 'docs-show', { id })

    test("give MCP's docs tool all that it gives for the CSF twin, and follow an edit of a story", async () => {
      const [twin, ours] = [await docsOf('tickets-csf'), await docsOf('tickets-sfc')]
      const api = twin.slice(twin.indexOf('A ticket for one journey.'), twin.indexOf('## Stories')).trim()
      expect(api).toContain('destination: string')
      expect(ours).toContain(api)
      expect(ours).toMatch(/The usual ticket\.[^#]*<TrainTicket [^>]*destination="Zug"/)

      host.edit('src/tickets/Ticket.stories.vue', 'Quiet coach', 'Family coach')
      await eventually(async () => expect(await docsOf('tickets-sfc')).toContain('#remark>Family coach<'))
    })

    test("update Controls after an edit of a component's props, or of their types", async () => {
      const tab = await openControls(await openTab(server), 'tickets-sfc--plain')
      await expectControls(tab, TICKET_CONTROLS)
      const { loads } = tab

      host.edit('src/tickets/TrainTicket.vue', 'via?: string[]', 'returning?: Date')
      const { via, ...kept } = TICKET_CONTROLS
      await expectControls(tab, { ...kept, returning: 'date' })
      await eventually(async () => expect(await docsOf('tickets-sfc')).toContain('returning?: Date'))

      // A date's control is ours. Storybook's docgen server, which has that of a number, can miss an edit of a type.
      host.edit('src/tickets/ticket.ts', '  meal?: Meal\n', '  meal?: Meal\n  bought?: Date\n')
      await expectControls(tab, { ...kept, returning: 'date', bought: 'date' })
      await expectText(tab.canvas, 'Zug second')
      expect(tab.loads).toBe(loads)
    })
  })
}
