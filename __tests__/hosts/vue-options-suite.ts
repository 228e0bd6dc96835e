import { readFileSync } from 'node:fs'
import { eventually } from '../support/eventually'
import { ExampleEditor } from '../support/example-editor'
import { expectToHold } from '../support/expect-text'
import { serveFolder, type Site } from '../support/static-server'
import { buildStorybook, readIndex, STARTUP_TIMEOUT } from '../support/storybook'
import type { BuiltHost } from './use-host'

const PHOTO = '<x-photo file="./square.svg" />'

/** Each story with a part of the HTML that it renders, and parts of its Usage. */
const STORIES = [
  [
    'letter--signed',
    '<p>Dear  Bo,\n        {{ your name }} Ann<!-- signed --></p> <x-chip>element</x-chip> ',
    ["const sender = 'Ann'", '<p>Dear  Bo,\n        {{ your name }} [[ sender', `:file="'./as-text.svg'"`],
  ],
  ['page--fenced', '<p>From  Ann {{ your name }}<!-- signed --></p> ', ["const sender = 'Ann'", PHOTO]],
  [
    'csf--sfc',
    '<p>For  Bo from Ann {{ your name }}<!-- signed --></p> ',
    ["const sender = 'Ann'", '<p>For  Bo from [[ sender ]] {{ your name }}', PHOTO],
  ],
  [
    'csf--text',
    '<p>For Bo from Ann [[ as text ]]</p><x-photo file="./as-text.svg">',
    ['<p>For Bo from [[ sender ]] &#91;[ as text ]]</p>', `:file="'./as-text.svg'"`],
  ],
] as const

/** Builds fixtures/hosts/vue-options, a Storybook that gives Vue's compiler each option which changes what markup means. */
export function vueOptionsSuite({ host, openTab }: BuiltHost, builder: 'vite' | 'webpack' | 'rsbuild'): void {
  describe("the project's options for Vue's compiler", () => {
    const folder = host.path('options-static')
    let site: Site
    let output: string

    beforeAll(async () => {
      host.add('vue-options')
      const flags = ['--config-dir', `options/${builder}`]
      output = (await buildStorybook(host, { node: host.node, folder, flags })).output
      site = await serveFolder(folder)
    }, STARTUP_TIMEOUT)

    afterAll(() => site?.stop())

    test('reach the index, which could not read the files without them', async () => {
      const stories = Object.values(await readIndex(site)).filter(({ type }) => type === 'story')
      expect(stories.map(({ id }) => id).sort()).toEqual(STORIES.map(([id]) => id).sort())
      expect(output).not.toContain('[vue-sfc]')
    })

    test('reach the Usage of each format, and an edit that renders the same', async () => {
      const tab = await (await openTab(site)).openStory(STORIES[0][0])
      for (const [id, html, parts] of STORIES) {
        await tab.show(id)
        await eventually(async () => expect(await tab.canvas.innerHTML()).toContain(html))
        const rendered = await tab.canvas.innerHTML()
        // The build has put the picture's own address in its place.
        expect(rendered).not.toContain('"./square.svg"')
        for (const part of parts) await expectToHold(tab.panel.code, part)
        // The tag <x-chip> is an element, and not that component.
        expect(await tab.panel.text()).not.toContain('XChip')

        const editor = await new ExampleEditor(tab.panel).open()
        await editor.replace("'Ann'", "'Eve'")
        await eventually(async () =>
          expect(await tab.canvas.innerHTML()).toBe(rendered.replace('Ann', 'Eve')),
        )
        expect(await tab.panel.root.textContent()).not.toContain('neither imported nor registered')
      }
    })

    if (builder !== 'vite') return
    test('reach the components manifest', () => {
      const read = (service: string) => readFileSync(`${folder}/services/core/${service}/letter.json`, 'utf8')
      expect(read('story-docs')).toContain('<p>Dear  Bo,')
      expect(read('docgen')).toContain('"label"')
      expect(read('docgen')).not.toContain('SYNTAX_ERROR')
    })
  })
}
