import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { check } from '../support/check'
import { ExampleEditor } from '../support/example-editor'
import { expectToHold } from '../support/expect-text'
import { mainConfig } from '../support/project'
import { serveFolder, type Site } from '../support/static-server'
import { buildStorybook, STARTUP_TIMEOUT } from '../support/storybook'
import type { BuiltHost } from './use-host'

/** The text of examples, and the values that only the stories in our own formats read. */
const GAINED = [
  'MARK_COMMENT_OF_STORIES',
  'MARK_COMMENT_OF_EXAMPLE',
  'MARK_COMMENT_THAT_USAGE_SHOWS',
  'MARK_LINE',
  'MARK_WAVE',
]

function marksIn(folder: string, names: RegExp): string[] {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true })
  const files = entries.filter((it) => it.isFile() && names.test(it.name))
  const texts = files.map(({ parentPath, name }) => readFileSync(join(parentPath, name), 'latin1'))
  return [...new Set(texts.flatMap((text) => text.match(/\bMARK_[A-Z_]+/g) ?? []))].sort()
}

/** Builds `fixtures/hosts/marks` with the addon and without it. Each string there that starts with `MARK_` is watched. */
export function marksSuite({ host, openTab }: BuiltHost, framework: string): void {
  async function build(name: string, stories: string, addons: string[]): Promise<string> {
    host.write({ [`.${name}-addon/main.js`]: mainConfig({ framework, stories: [stories], addons }) })
    const { folder } = await buildStorybook(host, {
      node: host.node,
      folder: host.path(`marks-${name}-addon`),
      flags: ['--config-dir', `.${name}-addon`],
      env: { STORYBOOK_KEY: 'MARK_VALUE_FROM_THE_ENVIRONMENT' },
    })
    return folder
  }

  describe('what the addon publishes', () => {
    let [without, withAddon] = ['', '']
    let site: Site
    beforeAll(async () => {
      host.add('marks')
      without = await build('without', '../marks/stories/*.stories.js', [])
      withAddon = await build('with', '../marks/stories/*.stories.*', ['storybook-addon-vue-sfc'])
      site = await serveFolder(withAddon)
    }, 2 * STARTUP_TIMEOUT)
    afterAll(() => site?.stop())

    // webpack's source maps have the text of each module in the build, which would hide a leak into the scripts.
    test.each([
      ['its files', /./],
      ['its files other than source maps', /(?<!\.map)$/],
    ])('%s gain the text of examples, and no other text or value', (_, names) => {
      const before = marksIn(without, names)
      expect(before).toContain('MARK_RING')
      expect(before).not.toContain('MARK_TOKEN_OF_UNUSED_CODE')
      expect(marksIn(withAddon, names)).toEqual([...new Set([...before, ...GAINED])].sort())
    })

    test('check refuses the build without the addon', async () => {
      const { code, stderr } = await check([without])
      expect([code, stderr]).toEqual([
        2,
        expect.stringContaining('was built without storybook-addon-vue-sfc'),
      ])
    })

    test('a module that is shaken out does not run, and a helper behind an index file has Usage', async () => {
      const { canvas, panel } = await (await openTab(site)).openStory('letter--framed')
      await expectToHold(canvas, 'yours /mail welcome en sent')
      await expectToHold(panel.code, "import { signature } from '../app/brand'")
      expect(await panel.text()).toContain('<Letter :sign="signature" />')
    })

    test.each([
      ['letter--ringed', 'MARK_RING Post', 'shapes.ring'],
      ['letter--with-dots', 'MARK_DOT', 'shapes.dot'],
      ['lined--plain', '2.1MARK_LINEMARK_RING', 'shapes.ring'],
      ['waved--plain', 'MARK_WAVE2.1', 'shapes.wave'],
    ])(
      'an edit of %s has the members that its file reads, and is told of any other',
      async (id, text, read) => {
        const { canvas, panel } = await (await openTab(site)).openStory(id)
        const editor = await new ExampleEditor(panel).open()
        await editor.replace('<template>', '<template><i>Edited</i> ')
        await expectToHold(canvas, 'Edited')
        await expectToHold(canvas, text)
        await editor.replace(read, 'shapes.cross')
        await expectToHold(
          editor.error,
          "An edit cannot read shapes.cross. It has only what the story's file reads",
        )
      },
    )
  })
}
