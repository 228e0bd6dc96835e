import { check, verdictsOf } from '../support/check'
import { eventually } from '../support/eventually'
import { ExampleEditor } from '../support/example-editor'
import { expectText, expectToHold, styleOf } from '../support/expect-text'
import { readIndex, startDevServer, STARTUP_TIMEOUT, type DevServer } from '../support/storybook'
import type { Tab } from '../support/tab'
import type { BuiltHost } from './use-host'

/** Edits the shared stories under a dev server, so it comes after all tests that read them. */
export function devSuite({ host, openTab }: BuiltHost): void {
  describe('the dev server', () => {
    let server: DevServer
    let tab: Tab
    let loads: number
    const expectColor = (selector: string, color: string) =>
      eventually(async () => expect(await styleOf(tab.canvas.locator(selector), 'color')).toBe(color))

    beforeAll(async () => {
      server = await startDevServer(host, { node: host.node })
      tab = await (await openTab(server, { keep: true })).openStory('kit-badge--with-state')
      await expectText(tab.canvas.locator('.counter'), '0 clicks')
      loads = tab.loads
    }, STARTUP_TIMEOUT)
    afterAll(() => server?.stop())
    afterEach(() => expect(tab.loads).toBe(loads))

    test('serves each format on a first visit without a reload', async () => {
      await expectText((await tab.show('prose-notes--fenced')).canvas, 'From Markdown')
      await expectText((await tab.show('prose-guide--inline-sfc')).canvas, 'Inline 0')
      await tab.select('prose-guide--docs')
      await expectToHold(tab.docs, 'A guide in MDX')
      // The manager, then the preview.
      expect(loads).toBe(2)
      expect(server.output()).not.toMatch(/Failed to (run dependency )?scan|dependenc(y|ies) optimized/)
    })

    test('can be checked by its URL', async () => {
      const { stories } = await check([server.url, '--only', '{kit-badge--with-state,csf--counted}'])
      expect(verdictsOf(stories)).toEqual({ 'kit-badge--with-state': 'same', 'csf--counted': 'same' })
    })

    test("updates a story file's markup, style, imports and list of stories", async () => {
      await tab.show('kit-badge--with-state')
      host.edit('src/Badge.stories.vue', '{{ count }} {{ unit }}', '{{ count }} more {{ unit }}')
      await expectText(tab.canvas.locator('.counter'), '0 more clicks')
      await expectToHold(tab.panel.code, '{{ count }} more')

      host.edit('src/Badge.stories.vue', 'rgb(0, 128, 0)', 'rgb(1, 2, 3)')
      await expectColor('.counter', 'rgb(1, 2, 3)')
      await expectToHold(tab.panel.code, 'rgb(1, 2, 3)')

      host.edit('src/kit/words.ts', 'clicks', 'taps')
      await expectText(tab.canvas.locator('.counter'), '0 more taps')

      host.edit(
        'src/Badge.stories.vue',
        '<Story title="Default" />',
        '<Story title="Added">Just added</Story>',
      )
      await tab.page.locator('[data-item-id="kit-badge--added"]').click()
      await expectText(tab.canvas, 'Just added')
    })

    test('updates the source of an SFC story, whichever block was edited', async () => {
      await tab.show('sfc--plain')
      host.edit('src/Greeting.story.vue', 'Hello', 'Welcome')
      await expectText(tab.canvas, 'Welcome world')
      await expectToHold(tab.panel.code, 'Welcome')

      host.edit('src/Greeting.story.vue', 'rgb(0, 0, 200)', 'rgb(4, 5, 6)')
      await expectColor('.greeting', 'rgb(4, 5, 6)')
      await expectToHold(tab.panel.code, 'rgb(4, 5, 6)')
    })

    test('updates the Usage of plain CSF, also when its template is in another file', async () => {
      await tab.show('csf--counted')
      host.edit('src/Csf.stories.ts', 'ref(1)', 'ref(7)')
      await expectToHold(tab.panel.code, 'const count = ref(7)')
      await tab.show('csf--framed')
      host.edit('src/kit/framed.ts', '</p>', '!</p>')
      await expectToHold(tab.panel.code, '!</p>')
    })

    test('updates a fence and the prose around it', async () => {
      await tab.select('prose-notes--docs')
      await expectText(tab.docs.locator('.badge'), 'From Markdown')
      host.edit('src/Notes.stories.md', 'From Markdown', 'Edited fence')
      await expectText(tab.docs.locator('.badge'), 'Edited fence')
      host.edit('src/Notes.stories.md', 'Braces are', 'Brackets are')
      await expectToHold(tab.docs, 'Brackets are')
    })

    test('updates a Vue component in prose, also one that has failed', async () => {
      await tab.select('page--docs')
      await expectText(tab.docs.locator('#prose'), 'It is in prose.')
      host.edit('src/kit/UiBadge.vue', '{{ label }}', '{{ label.a.b }}')
      await expectToHold(tab.docs.locator('#prose').getByRole('alert'), 'UiBadge.vue has failed.')
      host.edit('src/kit/UiBadge.vue', '{{ label.a.b }}', '{{ label }}')
      await expectText(tab.docs.locator('#prose'), 'It is in prose.')
    })

    test("updates a fence's template after its script", async () => {
      await tab.show('prose-notes--fenced')
      host.edit('src/Notes.stories.md', 'import clsx', "const word = 'Script'\nimport clsx")
      await expectToHold(tab.panel.code, 'const word')
      host.edit('src/Notes.stories.md', 'Edited fence', 'Template alone')
      await expectToHold(tab.panel.code, 'Template alone')
      await tab.show('sfc--plain')
      await expectText((await tab.show('prose-notes--fenced')).canvas, 'Template alone')
    })

    test("keeps an edit in the panel when the story's file or an import is saved", async () => {
      await tab.show('kit-badge--with-state')
      const editor = await new ExampleEditor(tab.panel).open()
      await editor.replace('{{ count }} more', '{{ count }} edited')
      await expectText(tab.canvas.locator('.counter'), '0 edited taps')
      host.edit('src/Badge.stories.vue', '{{ count }} more', '{{ count }} saved')
      host.edit('src/kit/words.ts', 'taps', 'presses')
      await expectText(tab.canvas.locator('.counter'), '0 edited presses')
      await expectToHold(editor.field, '{{ count }} edited')
      await tab.panel.button('Reset').click()
      await expectText(tab.canvas.locator('.counter'), '0 saved presses')
    })

    test("reports a mistake at the user's line, and recovers once it is fixed", async () => {
      await tab.show('chapters-first--one')
      host.edit('src/Chapters.stories.vue', 'title="First"', ':title="first()"')
      await eventually(() => expect(server.output()).toContain('DYNAMIC_TITLE src/Chapters.stories.vue:3:'))
      await expectToHold(tab.canvas, 'DYNAMIC_TITLE src/Chapters.stories.vue:3:')
      expect(await readIndex(server)).toHaveProperty(['chapters-first--one'])
      host.write({
        'src/Chapters.stories.vue': host
          .read('src/Chapters.stories.vue')
          .replace(':title="first()"', 'title="First"')
          .replace('In the first chapter', 'Mended'),
      })
      await expectText(tab.canvas, 'Mended')
      // Breaking and mending the file each change its chunk's modules, for which webpack may reload the preview.
      expect(tab.loads - loads).toBeLessThanOrEqual(2)
      loads = tab.loads
    })
  })
}
