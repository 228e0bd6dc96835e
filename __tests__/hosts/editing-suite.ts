import { dirname } from 'node:path'
import { eventually } from '../support/eventually'
import { ExampleEditor } from '../support/example-editor'
import { expectText, expectToHold, styleOf } from '../support/expect-text'
import { serveFolder, type Site } from '../support/static-server'
import type { Tab } from '../support/tab'
import type { BuiltHost } from './use-host'

const COUNTED = 'editing-jam--counted'
const OTHER = 'editing-jam--other'

const sfc = (script: string, markup: string) =>
  `<script setup lang="ts">\n${script}\n</script>\n<template>\n${markup}\n</template>\n`

/** Editing in the panel, on a static build under a sub-path. The stories are in fixtures/hosts/editing. */
export function editingSuite({ host, openTab }: BuiltHost, { hasSass = false } = {}): void {
  describe('editing in the panel', () => {
    let server: Site
    let tab: Tab
    let editor: ExampleEditor
    const subject = () => tab.canvas.locator('#subject')
    const expectColor = (color: string) =>
      eventually(async () => expect(await styleOf(subject(), 'color')).toBe(color))
    const expectCompletions = (...labels: string[]) =>
      eventually(async () =>
        expect((await editor.completions.allTextContents()).slice(0, labels.length)).toEqual(labels),
      )

    const open = (id: string) => tab.show(id).then(() => tab.panel.button('Edit').waitFor())
    const edit = (id = COUNTED) => open(id).then(() => editor.open())

    beforeAll(async () => {
      server = await serveFolder(dirname(host.path('storybook-static')))
      tab = await openTab({ url: `${server.url}/storybook-static` }, { keep: true })
      editor = new ExampleEditor(tab.panel)
      await tab.openStory(OTHER)
    })
    afterEach(async () => {
      if (await editor.field.isVisible()) await tab.panel.button('Reset').click()
      await expectText((await tab.show(OTHER)).canvas, 'Plum')
    })
    afterAll(() => server?.stop())

    // This comes first, as it needs a page that has never had an editor.
    test('fetches the editor and the compiler only for Edit, and keeps the plain view if it cannot', async () => {
      await open(COUNTED)
      expect((await tab.fetched()).filter((name) => name.includes('vue-sfc-editor'))).toEqual([])

      await tab.page.route('**/vue-sfc-editor/vue-compiler.js', (route) => route.abort(), { times: 1 })
      await tab.panel.button('Edit').click()
      await expectToHold(editor.error, 'could not be loaded')
      await expectToHold(tab.panel.code, 'Markup')
      await editor.open()
      await editor.replace('Markup', 'Edited')
      await expectText(subject(), 'Edited 1')
      expect((await tab.fetched()).some((name) => name.includes('vue-sfc-editor'))).toBe(true)
    })

    test.each([
      ['a .stories.vue story', COUNTED],
      ['a story() story', 'editing-pantry--sfc'],
      ['a fence', 'editing-recipe--fenced'],
      ['a CSF story', 'editing-pantry--csf'],
    ])('changes the markup, script and style of %s, until Reset', async (_, id) => {
      await open(id)
      const usage = await tab.panel.text()
      const color = await styleOf(subject(), 'color')
      await editor.open()
      expect(await tab.panel.copy()).toBe(usage)

      await editor.replace('Markup', 'Edited')
      await expectText(tab.canvas, 'Fig jam Edited 1')
      await editor.replace('ref(1)', 'ref(41 + 1)')
      await expectText(tab.canvas, 'Fig jam Edited 42')
      const markup = (await tab.panel.copy()).replace(/<style[^]*/, '')
      await editor.fill(
        `${markup}\n<style scoped>#subject { width: v-bind('count + "px"'); outline-color: rgb(2, 2, 2) }</style>`,
      )
      await eventually(async () => expect(await styleOf(subject(), 'outline-color')).toBe('rgb(2, 2, 2)'))
      expect(await styleOf(subject(), 'width')).toBe('42px')
      // The rule that was removed no longer applies.
      expect(await styleOf(subject(), 'color')).toBe('rgb(0, 0, 0)')

      await tab.panel.button('Reset').click()
      await expectText(tab.canvas, 'Fig jam Markup 1')
      await expectColor(color)
      expect(await tab.panel.text()).toBe(usage)
    })

    test('starts from the current args, and leaves Controls out until Reset', async () => {
      await open(COUNTED)
      await tab.setArgs(COUNTED, { fruit: 'Pear' })
      await expectToHold(tab.panel.code, 'Pear')
      await editor.open()
      await expectToHold(tab.panel.root, 'Controls do not drive it until Reset')
      await tab.setArgs(COUNTED, { fruit: 'Sloe' })
      await editor.replace('Markup', 'Edited')
      await expectText(tab.canvas, 'Pear jam Edited 1')
      await tab.panel.button('Reset').click()
      await expectText(tab.canvas, 'Sloe jam Markup 1')
      await tab.setArgs(COUNTED, { fruit: 'Fig' })
      await expectText(tab.canvas, 'Fig jam Markup 1')
    })

    test("runs inside the story's decorators, with the preview's plugins and its file's imports", async () => {
      await edit()
      const script = `import { inject } from 'vue'
import { fruits as all, type Fruit } from './fruits'
enum Count { Two = 2 }
const last = await Promise.resolve(all.at(-1) as Fruit)`
      await expectToHold(tab.panel.root, 'Usage leaves out its decorators.')
      await editor.fill(sfc(script, `{{ inject('shop') }} {{ last.name }} {{ Count.Two }}`))
      await expectText(tab.canvas.locator('.shelf'), 'Corner shop Quince 2')
      expect(await tab.page.getByText('Corner shop Quince').count()).toBe(0)
    })

    test('keeps the state of the canvas when only CSS changes', async () => {
      await edit()
      await editor.replace('Markup', 'Edited')
      await expectText(subject(), 'Edited 1')
      await subject().click()
      await editor.replace('rgb(1, 1, 1)', 'rgb(2, 2, 2)')
      await expectColor('rgb(2, 2, 2)')
      await expectText(subject(), 'Edited 2')
    })

    if (hasSass) {
      test('keeps the compiled form of Sass and of a CSS module, and says so', async () => {
        await edit('editing-label--sass')
        await expectToHold(
          tab.panel.root,
          'A style in Sass keeps its compiled form, and cannot be edited here.',
        )
        await editor.replace('50px', '60px')
        await eventually(async () => expect(await styleOf(subject(), 'width')).toBe('60px'))
        await expectColor('rgb(1, 1, 1)')
        expect(await styleOf(subject(), 'opacity')).toBe('0.5')
      })
    }

    test('starts from no text that was posted to the page', async () => {
      await open(COUNTED)
      const source = { kind: 'sfc', files: [{ name: 'Posted.vue', text: '<template>Posted</template>' }] }
      await tab.emit('vue-sfc/source', { storyId: COUNTED, source, isEditable: true })
      await expectToHold(tab.panel.code, 'Posted')
      await editor.open()
      await expectToHold(editor.field, 'Markup')
    })

    test('keeps an edit to its own story, also when the preview reloads', async () => {
      await edit()
      await editor.fill(
        '<template><b id="subject">Edited</b></template><style>#subject { color: rgb(2, 2, 2) !important }</style>',
      )
      await expectColor('rgb(2, 2, 2)')
      await expectText((await tab.show(OTHER)).canvas, 'Plum')
      await expectColor('rgb(1, 1, 1)')
      await expectToHold(tab.panel.code, 'first')
      await tab.select('editing-jam--docs')
      await expectText(tab.docs.locator('#subject').nth(0), 'Edited')
      await expectText(tab.docs.locator('#subject').nth(1), 'Markup 1')

      await expectText((await tab.show(COUNTED)).canvas, 'Edited')
      await expectColor('rgb(2, 2, 2)')
      await editor.field.press('ControlOrMeta+z')
      await expectText(tab.canvas, 'Fig jam Markup 1')
      await editor.replace('Markup', 'Again')

      await tab.selectPanel('Controls')
      const { loads } = tab
      await tab.inPreview(() => void setTimeout(() => location.reload()))
      await eventually(() => expect(tab.loads).toBe(loads + 1))
      await expectText(subject(), 'Again 1')
      await tab.selectPanel('Source')
      await expectToHold(editor.field, 'Again')
    })

    test('shows an edit again after a reload, and runs it only once the reader acts', async () => {
      const reload = async () => {
        await tab.openStory(COUNTED)
        await expectToHold(editor.field, 'Kept')
        await expectToHold(tab.panel.root, 'has not run since the reload')
        await expectText((await tab.show(COUNTED)).canvas, 'Fig jam Markup 1')
        // Nothing can have run without the compiler.
        expect(
          await tab.inPreview(() =>
            performance
              .getEntriesByType('resource')
              .map(({ name }) => name)
              .join(),
          ),
        ).not.toContain('vue-sfc-editor')
      }
      await edit()
      await editor.replace('Markup', 'Kept')
      await reload()
      await tab.panel.button('Run').click()
      await expectText(subject(), 'Kept 1')
      await reload()
      await editor.replace('Kept', 'Typed')
      await expectText(subject(), 'Typed 1')

      // The same build under another path stands for another Storybook of this origin.
      await tab.page.route('**/second/**', async (route) =>
        route.fulfill({
          response: await route.fetch({
            url: route.request().url().replace('/second/', '/storybook-static/'),
          }),
        }),
      )
      await tab.page.goto(`${server.url}/second/?path=/story/${COUNTED}&addonPanel=vue-sfc/source`)
      await expectToHold(tab.panel.code, 'Markup')
      await tab.page.goto(`${tab.url}/index.html?path=/story/${COUNTED}&addonPanel=vue-sfc/source`)
      await expectToHold(editor.field, 'Typed')

      await tab.panel.button('Reset').click()
      await tab.openStory(COUNTED)
      await tab.panel.button('Undo reset').click()
      await expectToHold(editor.field, 'Typed')
      await tab.panel.button('Run').click()
      await expectText(subject(), 'Typed 1')
    })

    test('says so when the browser does not store the text, and goes on', async () => {
      await edit(OTHER)
      await tab.page.evaluate(() => {
        for (let size = 2 ** 23; size >= 1; size /= 2) {
          try {
            sessionStorage.setItem(`filler ${size}`, 'x'.repeat(size))
          } catch {
            // The next piece is smaller.
          }
        }
      })
      await editor.fill(`<template>Unstored</template>${'\n<!-- More than is free. -->'.repeat(9)}`)
      await expectText(tab.canvas, 'Unstored')
      await expectToHold(tab.panel.root, 'a reload would lose this text')
      await tab.page.evaluate(() => sessionStorage.clear())
      await editor.fill('<template>Stored</template>')
      await expectText(tab.canvas, 'Stored')
      expect(await tab.panel.root.textContent()).not.toContain('a reload would lose')
    })

    test('undoes Reset with the history, and keeps a double click on Edit from Reset', async () => {
      await edit()
      await editor.replace('Markup', 'Mine')
      await expectText(subject(), 'Mine 1')
      await tab.panel.button('Reset').click()
      await expectText(subject(), 'Markup 1')

      await editor.open()
      // The second half of a double click, as it arrives once Reset has taken the place of Edit.
      await tab.panel.button('Reset').hover()
      await tab.page.mouse.down({ clickCount: 2 })
      await tab.page.mouse.up({ clickCount: 2 })
      await editor.field.and(tab.page.locator(':focus')).waitFor()

      // An edit with no change does not push out the one that was reset.
      await tab.panel.button('Reset').click()
      await tab.panel.button('Undo reset').click()
      await expectText(subject(), 'Mine 1')
      await tab.page.keyboard.press('ControlOrMeta+z')
      await expectText(subject(), 'Markup 1')
    })

    test('lets a play function test the story itself, and never the edit', async () => {
      const plays = () => tab.preview.locator('body').getAttribute('data-plays')
      await open('editing-jam--played')
      await expectText(tab.canvas, 'Pressed 2')
      await editor.open()
      await editor.fill('<template>No button</template>')
      await expectText(tab.canvas, 'No button')
      expect(await plays()).toBe('1')
      await tab.show(OTHER)
      await expectText((await tab.show('editing-jam--played')).canvas, 'No button')
      expect(await plays()).toBe('2')
    })

    test('tells each mistake at its line, keeps the last good render, and recovers', async () => {
      const mistakes: [text: string, message: string, marked: string][] = [
        [sfc('const a = 1\nconst = 2', 'x'), 'Line 3: Unexpected token', '= 2'],
        [sfc('', '<p>\n<b></p>'), 'Line 6: Element is missing end tag.', '<b></p>'],
        [sfc('', '<p v-else />'), 'Line 5: v-else/v-else-if has no adjacent', '<p v-else />'],
        [`${sfc('', 'x')}<style>\na {\n  color red }</style>`, 'Line 9: Unknown word', 'color red }</style>'],
        [
          sfc("import dayjs from 'dayjs'", 'x'),
          "Line 2: An edit cannot import 'dayjs'. It can import all of 'vue', '@jam/kit', 'clsx', and what the story's file imports:\n  JamJar from './JamJar.vue'\n  { fruits } from './fruits'",
          "import dayjs from 'dayjs'",
        ],
        [
          sfc("import { unused } from './fruits'", '{{ unused }}'),
          "Line 2: An edit cannot import unused from './fruits'.",
          "import { unused } from './fruits'",
        ],
        [
          sfc("type A = string\nthrow new Error('In setup')", 'x'),
          'Line 3: Error: In setup',
          "throw new Error('In setup')",
        ],
        [sfc("await 0\nthrow new Error('Later')", 'x'), 'Line 3: Error: Later', "throw new Error('Later')"],
        [
          sfc('const none: any = null', '<p>\n{{ none.name }}\n</p>'),
          'Line 6: TypeError: Cannot read',
          '{{ none.name }}',
        ],
        [
          '<template>\n<p>\n{{ none.name }}\n</p></template>',
          'Line 3: TypeError: Cannot read',
          '{{ none.name }}',
        ],
        [sfc('', '<p :data-x="Object.create(null)" /><Transition><i /></Transition>'), 'TypeError', ''],
        [
          sfc('for (let i = 0; i < 9; ) {}', 'x'),
          'Line 2: RangeError: This code has repeated',
          'for (let i = 0; i < 9; ) {}',
        ],
        [
          sfc("import { ref } from 'vue'\nconst n = ref(0)", '{{ n++ }}'),
          'RangeError: This code has repeated',
          expect.any(String),
        ],
        [
          sfc('const list = [1]\nwhile (true) try { for (const n of list) list.push(n) } catch {}', 'x'),
          'Line 3: RangeError: This code has repeated',
          expect.any(String),
        ],
        [sfc('', '<p id="a>\n<b id="b" /></p>'), 'Line 5: This line opens a "', '<p id="a>'],
        [sfc('export const a = 1', 'x'), 'Line 2: <script setup> cannot contain', 'export const a = 1'],
        ['<script setup>const a = 1</script>', 'There is nothing to show.', ''],
        ['<script>export default { setup: () => ({}) }</script>', 'There is nothing to show.', ''],
        ['', 'There is nothing to show.', ''],
      ]
      await edit()
      for (const [index, [text, message, marked]] of mistakes.entries()) {
        await editor.fill(`<template>Good ${index}</template>`)
        await expectText(tab.canvas, `Good ${index}`)
        expect(await editor.error.count()).toBe(0)
        await expectToHold(tab.panel.root, 'The canvas shows this code.')
        await editor.fill(text)
        await expectToHold(editor.error, message)
        await eventually(async () => expect(await editor.marked()).toEqual(marked))
        await expectText(tab.canvas, `Good ${index}`)
        await expectToHold(tab.panel.root, 'The canvas shows an older version')
        expect(await tab.errorScreen.isVisible()).toBe(false)
      }
    })

    test('tells of an error in a listener or a promise, and of what the template cannot find', async () => {
      await edit()
      await editor.fill(
        sfc(
          "function fail() {\n  throw new Error('On click')\n}",
          '<JamJar /><b id="subject" @click="fail">Press</b>',
        ),
      )
      await expectToHold(
        tab.panel.root,
        "Line 7: <JamJar> is neither imported nor registered. Add: import JamJar from './JamJar.vue'",
      )
      await subject().click()
      await expectText(editor.error, 'Line 3: Error: On click')
      await editor.replace('Press', 'Recovered')
      await expectText(subject(), 'Recovered')

      await editor.fill(sfc('async function load() { missing() }\nload()', '{{ cuont }}'))
      await expectText(editor.error, 'Line 2: ReferenceError: missing is not defined')
      await expectToHold(tab.panel.root, 'Line 6: The template uses cuont, which is not declared.')
    })

    test.each([
      ['a <Teleport> with no target', '', '<Teleport to="#none"><Transition /></Teleport>'],
      [
        'a hook that throws',
        "import { onUnmounted } from 'vue'\nonUnmounted(() => { throw new Error('Bye') })",
        '',
      ],
    ])('goes on, and resets, after a text that cannot unmount: %s', async (_, script, markup) => {
      await edit()
      for (const text of ['One', 'Two']) {
        await editor.fill(sfc(script, markup + text))
        await expectText(tab.canvas, text)
        expect(await editor.error.count()).toBe(0)
      }
      await tab.panel.button('Reset').click()
      await expectText(subject(), 'Markup 1')
    })

    test('keeps the keyboard when the canvas takes the focus, and lets a click have it', async () => {
      await edit()
      const focusing = (text: string) =>
        sfc('const vFocus = { mounted: (it: HTMLElement) => it.focus() }', `<input v-focus />${text}`)
      await editor.fill(focusing('Mounted'))
      await expectText(tab.canvas, 'Mounted')
      await editor.field.and(tab.page.locator(':focus')).waitFor()
      await tab.canvas.locator('input').click()
      await tab.page.keyboard.type('In the canvas', { delay: 5 })
      expect(await tab.canvas.locator('input').inputValue()).toBe('In the canvas')
    })

    test.each([COUNTED, 'editing-pantry--csf'])(
      'completes props, values, events and slots in %s',
      async (id) => {
        await edit(id)
        await editor.fill("<script setup>import JamJar from './JamJar.vue'</script>\n")
        await editor.type('<template><JamJ')
        await expectCompletions('JamJar')
        await editor.type('ar lid')
        await expectCompletions('lid-color')
        await editor.completions.first().click()
        await expectCompletions('red', 'gold')
        await editor.type('gold" fruit="Typed" @')
        await expectCompletions('@opened')
        await editor.type('opened="0"><template #')
        await expectCompletions('#sticker')
        await editor.type('sticker>!{{ [1][0] }}')
        await expectText(tab.canvas.locator('[data-lid=gold]'), 'Typed jam!1')
        await expectToHold(editor.field, '!{{ [1][0] }}</template></JamJar></template>')
      },
    )

    test('takes an end tag that is typed by hand for the one that it added', async () => {
      await edit()
      await editor.fill('')
      await editor.type('<template><p><p>In</p><b>x</b></p></template>')
      expect(await tab.panel.copy()).toBe('<template><p><p>In</p><b>x</b></p></template>')
    })

    test('leaves the editor room in a short panel with an error, and gives each button a tooltip', async () => {
      const tooltips = () =>
        tab.panel.root.getByRole('button').evaluateAll((all) => all.map((it) => it.title))
      await open(COUNTED)
      expect(await tooltips()).not.toContain('')
      expect(await tab.panel.root.innerText()).not.toContain('Jam.stories.vue')
      await editor.open()
      await tab.panel.root.evaluate(({ style }) => (style.height = '190px'))
      await editor.fill("<script setup>import a from 'a'</script><template>{{ a }}</template>")
      await editor.error.waitFor()
      expect(await tooltips()).not.toContain('')
      expect((await tab.panel.root.locator('.cm-editor').boundingBox())!.height).toBeGreaterThan(70)
      expect(await tab.panel.root.evaluate((it) => it.scrollHeight)).toBe(190)
    })

    test("works by keyboard alone, lets Tab go, and keeps Storybook's shortcuts quiet", async () => {
      await open(COUNTED)
      const { keyboard } = tab.page
      const focused = tab.page.locator(':focus')
      await tab.panel.button('Edit').press('Enter')
      await editor.field.and(focused).waitFor()
      const box = await editor.field.boundingBox()
      await keyboard.type('asdft')
      for (const key of ['Alt+a', 'Alt+s', 'Alt+f', 'Alt+ArrowRight']) await keyboard.press(key)
      await keyboard.type('x')
      await expectToHold(editor.field, 'asdft')
      expect(await editor.field.boundingBox()).toMatchObject({ x: box!.x, y: box!.y })
      expect(tab.page.url()).toContain(COUNTED)

      await keyboard.press('Shift+Tab')
      await expectText(focused, 'Copy')
      await keyboard.press('Shift+Tab')
      await keyboard.press('Enter')
      await expectText(focused, 'Edit')
    })
  })
}
