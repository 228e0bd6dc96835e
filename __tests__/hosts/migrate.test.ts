import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, readFileSync } from 'node:fs'
import { useBrowser } from '../support/browser'
import { inGit } from '../support/migrate'
import { copyFixture, mainConfig } from '../support/project'
import { readIndex, serveBuild, STARTUP_TIMEOUT } from '../support/storybook'
import { packedTarball } from '../support/tarball'

const openTab = useBrowser()

test(
  'the packed command gives stories that render as before',
  async () => {
    const project = copyFixture('migrate')
    // One build holds both: the CSF files stay in before/, under a prefix.
    cpSync(project.path('src'), project.path('before'), { recursive: true })
    const stories = [
      '../src/*.stories.js',
      { directory: '../before', files: '*.stories.js', titlePrefix: 'Before' },
    ]
    inGit(project.write({ '.storybook/main.js': mainConfig({ stories }) }))

    const home = project.path('node_modules/packed')
    mkdirSync(home, { recursive: true })
    execFileSync('tar', ['-xzf', await packedTarball(), '--strip-components=1'], { cwd: home })
    const { bin } = JSON.parse(readFileSync(`${home}/package.json`, 'utf8'))
    expect(readFileSync(`${home}/${bin}`, 'utf8')).toMatch(/^#!\/usr\/bin\/env node\n/)
    for (const [from, path] of [
      ['csf', 'src'],
      ['histoire', 'histoire'],
      ['styleguidist', 'guide'],
    ] as const)
      execFileSync(
        process.execPath,
        [`${home}/${bin}`, 'migrate', path, '--from', from, '--write', '--force'],
        { cwd: project.root },
      )

    const site = await serveBuild(project)
    try {
      const entries = Object.values(await readIndex(site)).filter(({ type }) => type === 'story')
      const [before, after] = ['./before/', './src/'].map((folder) =>
        entries.filter(({ importPath }) => importPath.startsWith(folder)),
      )
      expect(
        after!.map(({ id, name, tags, importPath }) => [
          `before-${id}`,
          name,
          tags.toSorted(),
          importPath.endsWith('.vue'),
        ]),
      ).toEqual(before!.map(({ id, name, tags }) => [id, name, tags.toSorted(), true]))
      expect(after).toHaveLength(11)

      const tab = await (await openTab(site)).openPreview(before![0]!.id)
      // What the page reports before it shows any converted story is Storybook's own.
      await tab.page.waitForLoadState('networkidle')
      tab.problems.length = 0
      const domOf = async (id: string) =>
        (await (await tab.show(id)).canvas.innerHTML()).replace(/<!--.*?-->/g, '')
      for (const { id } of after!) expect([id, await domOf(id)]).toEqual([id, await domOf(`before-${id}`)])
      expect(await domOf('state--counter')).toBe('<button>2</button>')
      expect(await domOf('bound--second')).toContain('class="loud passed"')

      const expected = {
        'forms-tag--text': '<b>Hello</b>',
        'forms-tag--awaited': '<b>Later</b>',
        'forms-tag--app': '<b>Provided</b>',
        'chip-chiptag--plain': '<em><button class="calm">One</button></em>',
        'chip-chiptag--with-a-script': '<button class="calm">2<b>!</b></button>',
        'chip-chiptag--options': '<em><button class="calm">Three</button></em>',
        'chip-chiptag--own-setup': '<button class="calm">Four</button>',
        'order--between': '<p>Number 2</p>',
      }
      for (const [id, dom] of Object.entries(expected)) expect(await domOf(id)).toBe(dom)
      expect(tab.problems).toEqual([])
    } finally {
      await site.stop()
    }
  },
  STARTUP_TIMEOUT,
)
