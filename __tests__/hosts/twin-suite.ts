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
