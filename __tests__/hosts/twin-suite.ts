import { rmSync } from 'node:fs'
import { eventually } from '../support/eventually'
import { expectText } from '../support/expect-text'
import { serveFolder } from '../support/static-server'
import {
  buildStorybook,
  readIndex,
  startDevServer,
  STARTUP_TIMEOUT,
  type DevServer,
} from '../support/storybook'
import type { Tab } from '../support/tab'
import type { BuiltHost } from './use-host'

const OURS = 'src/twins/Ours.stories.vue'
const TILL = 'src/twins/Till.stories.vue'

/** Storybook's features that a `.stories.vue` file must have as its CSF twin does. The stories are in fixtures/hosts/twins. */
export function twinSuite({ host, openTab }: BuiltHost, { hasChangeDetection = false } = {}): void {
  describe('beside a CSF twin', () => {
    let main: string
    beforeAll(() => {
      host.add('twins')
      main = host.read('.storybook/main.ts')
      host.edit('.storybook/main.ts', "stories: ['", "stories: ['../unlisted/**/*.stories.ts', '")
    })
    afterAll(() => {
      host.write({ '.storybook/main.ts': main })
      for (const added of ['src/twins', 'unlisted', '.git'])
        rmSync(host.path(added), { recursive: true, force: true })
    })

    test(
      'a test build has the stories of every format, and no docs page',
      async () => {
        const { folder, output } = await buildStorybook(host, {
          node: host.node,
          folder: host.path('test-build'),
          flags: ['--test'],
        })
        expect(output).not.toContain('[vue-sfc]')
        const site = await serveFolder(folder)
        try {
          const entries = Object.values(await readIndex(site))
          expect(entries.filter(({ type }) => type === 'docs')).toEqual([])
          const tab = await (await openTab(site)).openPreview('twins-csf--plain')
          await expectText(tab.canvas, 'Tea|3||')
          await expectText((await tab.show('twins-ours--plain')).canvas, 'Tea|3|Corner|open')
          await expectText((await tab.show('twins-markdown--fenced')).canvas, 'In Markdown|||')
          await expectText((await tab.show('twins-mdx--fenced')).canvas, 'In MDX|||')
          await expectText((await tab.show('prose-guide--markup')).canvas, 'From MDX')
        } finally {
          await site.stop()
        }
      },
      STARTUP_TIMEOUT,
    )

    describe('in the dev server', () => {
      let server: DevServer
      let tab: Tab
      const bar = () => tab.page.locator('#save-from-controls')
      const type = (name: string, text: string) => tab.control(name).locator('textarea, input').fill(text)

      async function update(): Promise<void> {
        await bar().getByRole('button', { name: 'Save changes to story' }).click()
        await bar().waitFor({ state: 'detached' })
      }

      async function create(name: string): Promise<void> {
        await bar().getByRole('button', { name: 'Create new story' }).click()
        await tab.page.getByPlaceholder('Story export name').fill(name)
        await tab.page.getByRole('button', { name: 'Create', exact: true }).click()
      }

      beforeAll(async () => {
        if (hasChangeDetection) {
          const author = '-c user.name=test -c user.email=test@example.com -c commit.gpgsign=false'
          await host.run(`git init -q && git add src && git ${author} commit -qm start`)
          host.write({ '.git/info/exclude': '/*\n!/src\n' })
        }
        server = await startDevServer(host, { node: host.node })
        tab = await (await openTab(server, { keep: true })).openStory('twins-csf--plain')
        await expectText(tab.canvas, 'Tea|3||')
        await tab.selectPanel('Controls')
      }, STARTUP_TIMEOUT)
      afterAll(() => server?.stop())

      test('warns once of a story file that no glob takes, with the line to write', () => {
        expect(server.output().match(/UNLISTED_STORIES/g)).toHaveLength(1)
        expect(server.output()).toMatch(
          /not show unlisted\/Lost\.stories\.vue,[^]*'\.\.\/unlisted\/\*\*\/\*\.stories\.vue',/,
        )
      })

      if (hasChangeDetection) {
        test('marks the stories of every format as modified when their component is, and no others', async () => {
          host.edit('src/twins/PriceTag.vue', 'class="price"', 'class="price new"')
          const modified = () =>
            tab.page.evaluate(() => {
              const store = Reflect.get(window, '__STORYBOOK_API__').experimental_getStatusStore(
                'storybook/change-detection',
              )
              return Object.entries(store.getAll()).flatMap(([id, it]) =>
                JSON.stringify(it).includes(':modified') ? [id] : [],
              )
            })
          const ids = [
            'csf--plain',
            'markdown--fenced',
            'mdx--fenced',
            'ours--looped',
            'ours--plain',
            'ours--wired',
          ]
          await eventually(async () =>
            expect((await modified()).sort()).toEqual(ids.map((id) => `twins-${id}`)),
          )
        })
      }

      test('leaves the saving of CSF to Storybook', async () => {
        await type('amount', '4')
        await update()
        expect(host.read('src/twins/Csf.stories.ts')).toMatch(/label: .Tea.,\s+amount: 4/)
      })

      test('"Update story" writes what changed, as text, and the story then starts with it', async () => {
        const before = host.read(OURS)
        await tab.show('twins-ours--plain')
        await type('label', `"It's" <b>&amp;</script>`)
        await type('amount', '5')
        await expectText(tab.canvas, `"It's" <b>&amp;</script>|5|Corner|open`)
        await update()
        const args = `{ label: '&quot;It\\'s&quot; <b>&amp;amp;</script>', amount: 5 }`
        expect(host.read(OURS)).toBe(before.replace(`{ label: 'Tea' }`, args))
        await expectText(tab.canvas, `"It's" <b>&amp;</script>|5|Corner|open`)
      })

      test('"Create new story" copies a story with only the changed args, and opens the copy', async () => {
        const before = host.read(OURS)
        await tab.show('twins-ours--wired')
        await type('amount', '6')
        await create('six of them')
        await tab.page.waitForURL(/twins-ours--six-of-them/)
        await expectText(tab.canvas, 'Milk|6|Corner|open')
        const copy = '<Story title="Six Of Them"><PriceTag label="Milk" :amount="6" /></Story>\n    '
        expect(host.read(OURS)).toBe(before.replace('<Story v-for', `${copy}<Story v-for`))
      })

      test('says why it does not save, and leaves the file', async () => {
        const before = host.read(OURS)
        await tab.show('twins-ours--wired')
        await type('amount', '7')
        await create('Plain')
        await tab.page.getByText('with the name Plain already exists').waitFor()
        await tab.page.getByRole('button', { name: 'Cancel' }).click()

        const payload = { csfId: 'lost--default', importPath: './unlisted/Lost.stories.vue', args: '{"a":1}' }
        await tab.emit('saveStoryRequest', { id: '1', payload })
        await eventually(() => expect(server.output()).toContain('is not among the story files'))
        expect([host.read(OURS), host.read(payload.importPath).includes(':args')]).toEqual([before, false])
      })

      describe('an arg that holds more than JSON', () => {
        const shows = (text: string) =>
          eventually(async () =>
            expect((await tab.canvas.innerText()).replace(/\s+/g, ' ').trim()).toBe(text),
          )

        /** Edits an arg in the text editor of its control. */
        async function editJson<Value>(name: string, edit: (value: Value) => Value): Promise<void> {
          const editor = tab.control(name).locator('textarea')
          const toggle = tab.control(name).getByRole('button', { name: /RAW|as JSON/ })
          await editor.or(toggle).first().waitFor()
          if ((await editor.count()) === 0) await toggle.click()
          await editor.fill(JSON.stringify(edit(JSON.parse(await editor.inputValue()))))
          await editor.blur()
        }

        /** Saves, and checks that the canvas shows the same before that and after a reload. */
        async function expectSaved(id: string, canvas: string, ...replaced: [from: string, to: string][]) {
          const before = host.read(TILL)
          await shows(canvas)
          // The bar may stay: the manager of 8.6 takes two copies of one instance for different values.
          await bar().getByRole('button', { name: 'Save changes to story' }).click()
          const after = replaced.reduce((text, [from, to]) => text.replace(from, () => to), before)
          await eventually(() => expect(host.read(TILL)).toBe(after))
          // The builder may not have the new file yet.
          await eventually(async () => {
            await tab.openStory(id)
            await tab.canvas.locator('p').first().waitFor()
            expect((await tab.canvas.innerText()).replace(/\s+/g, ' ').trim()).toBe(canvas)
          })
          await tab.selectPanel('Controls')
        }

        test('keeps a date a date, and text text', async () => {
          await tab.show('twins-till--dated')
          await editJson('sale', (sale: { at: string }) => ({ ...sale, at: sale.at.replace('2001', '2002') }))
          await expectSaved('twins-till--dated', '2002 2001-01-01T00:00:00Z 0', [
            '2001-06-15T12:00:00Z',
            '2002-06-15T12:00:00.000Z',
          ])
        })

        test('moves each function and comment with its row', async () => {
          await tab.show('twins-till--written')
          await editJson('lines', (lines: object[]) => [{ name: 'Ham' }, ...lines.reverse()])
          const [tea, jam] = host.read(TILL).match(/^.*\/\/ in p.*\n/gm)!
          const ham = "          { name: 'Ham' },\n"
          await expectSaved('twins-till--written', 'Ham::; Jam::5p; Tea::£5;', [tea + jam!, ham + jam + tea])
        })

        test('builds on a constant, and so keeps its components, functions and instances', async () => {
          await tab.show('twins-till--named')
          await editJson('lines', ([bread, tax]: object[]) => [
            { ...bread, name: 'Bun' },
            { ...tax, name: 'Duty' },
          ])
          const code = "{ lines: [{ ...lines[0], name: 'Bun' }, { ...lines[1], name: 'Duty' }] }"
          await expectSaved('twins-till--named', '*Bun::; Duty:1:5p;', ['{ lines }', code])
        })

        test('refuses to write out the insides of a component', async () => {
          const before = host.read(TILL)
          await tab.show('twins-till--named')
          await editJson('lines', (lines: object[]) => [...lines, { ...lines[0], name: 'Roll' }])
          await bar().getByRole('button', { name: 'Save changes to story' }).click()
          await tab.page.getByText('the story has no code for it').first().waitFor()
          expect(host.read(TILL)).toBe(before)
        })

        test("writes the date control's number as a date", async () => {
          await tab.show('twins-till--dated')
          await tab.setArgs('twins-till--dated', { paid: 86_400_000 })
          await update()
          expect(host.read(TILL)).toContain("paid: new Date('1970-01-02T00:00:00.000Z')")
        })
      })

      test.each([
        ['twins-ours--looped', 'label', false],
        ['prose-guide--markup', 'label', false],
        ['sfc--named', 'who', false],
        ['sfc--spread', 'label', true],
      ])('shows the bar for %s after a change of %s: %s', async (id, name, isShown) => {
        await tab.show(id)
        await type(name, 'Changed')
        // The manager writes args to the address after it has drawn them.
        await tab.page.waitForURL(/args=.*Changed/)
        if (isShown) await bar().waitFor()
        expect(await bar().count()).toBe(Number(isShown))
      })
    })
  })
}
