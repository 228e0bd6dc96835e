import { cpSync, existsSync, mkdtempSync, readdirSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { pickBy } from 'lodash'
import { check, verdictsOf, type CheckRun } from '../support/check'
import { runFolder } from '../support/folders'
import { Project } from '../support/project'
import { serveFolder } from '../support/static-server'
import { STARTUP_TIMEOUT } from '../support/storybook'
import { readComponent } from './manifest-suite'
import type { BuiltHost } from './use-host'

/** A copy of the host's build whose index has only some stories, since `--write` checks all that it lists. */
function buildWith({ host }: BuiltHost, isKept: (id: string) => boolean): Project {
  const copy = new Project(mkdtempSync(join(runFolder(), 'build-')))
  cpSync(host.path('storybook-static'), copy.root, { recursive: true })
  const index = JSON.parse(copy.read('index.json'))
  const entries = pickBy(index.entries, (_, id) => isKept(id))
  return copy.write({ 'index.json': JSON.stringify({ ...index, entries }) })
}

/** One story of each format, and CSF with a template, with a helper and with no Usage. */
const VERDICTS = {
  'kit-badge--with-state': 'same',
  'prose-guide--markup': 'same',
  'prose-notes--fenced': 'same',
  'sfc--plain': 'same',
  'csf--counted': 'same',
  'csf--framed': 'same',
  'csf--refused': 'none',
}

async function expectProvenSnippets(build: Project, stories: CheckRun['stories']): Promise<void> {
  const site = await serveFolder(build.root)
  try {
    for (const { id, usage } of stories.filter(({ verdict }) => verdict === 'same')) {
      const listed = (await readComponent(site, id.split('--')[0]!)).stories.find((it) => it.id === id)
      expect([id, listed?.snippet]).toEqual([id, usage!.trimEnd()])
    }
  } finally {
    await site.stop()
  }
}

/** What `check` must do on every host, with the stories in fixtures/hosts/shared. */
export function checkSuite(built: BuiltHost, { hasManifest = false } = {}): void {
  test('check proves the Usage of every format, and publishes it', async () => {
    const build = buildWith(built, (id) => id in VERDICTS)
    const packageFolder = built.host.path('node_modules/storybook-addon-vue-sfc')
    const { code, stories } = await check([build.root, '--write'], { packageFolder })
    expect([verdictsOf(stories), code]).toEqual([VERDICTS, 0])

    const framed = stories.find(({ id }) => id === 'csf--framed')!
    expect(framed.usage).toContain('<p><UiBadge label="Plain" /></p>')
    expect(built.host.read(framed.file).split('\n')[framed.line! - 1]).toContain('export const Framed')
    expect(build.read('usage/csf--framed.vue')).toBe(framed.usage)
    expect(build.read('usage/csf.md')).toContain(framed.usage)
    expect(build.read('llms.txt')).toContain('- [Csf](usage/csf.md)')
    expect(existsSync(build.path('manifests/components.json'))).toBe(hasManifest)
    if (hasManifest) await expectProvenSnippets(build, stories)
  })
}

/** `check --write` where the docgen server has split the manifest into files, with the stories in fixtures/hosts/tickets. */
export function splitManifestSuite(built: BuiltHost): void {
  test("check publishes into the files of the docgen server's manifest", async () => {
    const build = buildWith(built, (id) => /^tickets-(csf|sfc)--(reserved|dated)$/.test(id))
    const { stories } = await check([build.root, '--write'])
    expect(stories.map(({ verdict }) => verdict)).toEqual(['same', 'same', 'same', 'same'])
    expect(JSON.parse(build.read('manifests/components.json')).components['tickets-csf']).toHaveProperty(
      'docgen',
    )
    await expectProvenSnippets(build, stories)
    for (const page of ['usage/tickets-csf.md', 'usage/tickets-sfc.md'])
      expect(build.read(page)).toMatch(/A ticket for one journey\.[^]*## Props[^]*`destination`/)
  })
}

/** Prints what the MCP addon's reader of a published Storybook makes of a story. */
const MCP_READER = `
import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { createProviderDocsAccess, formatStoryDocumentation } from 'storybook/internal/toolsets-docs'

const [folder, id, name] = process.argv.slice(2)
const access = createProviderDocsAccess({ manifestProvider: (_, path) => readFile(join(folder, path), 'utf8') })
await access.list({ withStoryIds: true })
console.log(formatStoryDocumentation((await access.resolve(id)).component, name))`

/** Each verdict, with the stories in fixtures/hosts/check. */
export function verdictsSuite(built: BuiltHost): void {
  describe('check', () => {
    let build: Project
    let run: CheckRun
    const storyOf = (id: string) => run.stories.find((it) => it.id === `check-${id}`)!

    beforeAll(async () => {
      build = buildWith(built, (id) => id.startsWith('check-'))
      // A web font that is out of reach, for which Vite would refuse each module with styles.
      for (const name of readdirSync(build.path('assets')).filter((it) => it.endsWith('.css')))
        build.write({ [`assets/${name}`]: `@import '/no-such-font.css';${build.read(`assets/${name}`)}` })
      run = await check([build.root, '--write', '--timeout', '5'])
    }, STARTUP_TIMEOUT)

    test('gives each story its verdict, and goes on after one that hangs', () => {
      expect(verdictsOf(run.stories)).toEqual({
        'check-same--stray-attribute': 'same',
        'check-same--restless': 'same',
        'check-same--lazy': 'same',
        'check-same--visited': 'same',
        'check-same--recording': 'same',
        'check-same--dated': 'same',
        'check-wrapped--provided': 'same',
        'check-wrapped--matrix': 'same',
        'check-wrong--filled-store': 'differs',
        'check-wrong--teleported': 'differs',
        'check-wrong--typed': 'differs',
        'check-wrong--unknown-tag': 'fails',
        'check-wrong--refused': 'none',
        'check-wrong--throws': 'broken',
        'check-wrong--hangs': 'broken',
        'check-wrong--restless': 'unstable',
      })
      expect(run.code).toBe(1)
      expect(run.stderr).toContain('Checked 14 of 16 stories')
    })

    test('reports the file, the line and the first difference', () => {
      expect(run.stdout).toContain(`
  src/check/Wrong.stories.js:17  check-wrong--teleported
    After a click on <button> “Open kg”, in aside > p.owner:
      story: "Mia"
      Usage: "nobody"`)
      expect(storyOf('wrong--typed').reason).toMatch(/^After typing in <input>/)
      expect(storyOf('wrong--unknown-tag').reason).toBe('<NoSuchTag> is neither imported nor registered.')
      expect(storyOf('wrong--throws').reason).toBe('It throws Error: Out of order')
    })

    test('names what an app must supply', () => {
      expect(storyOf('same--lazy').needs).toEqual({
        components: ['AppIcon'],
        directives: ['marked'],
        properties: ['$price'],
        imports: ['./CartOwner.vue'],
      })
    })

    test("leaves a manifest in which the MCP addon's reader finds a proven snippet, and no wrong one", async () => {
      built.host.write({ 'read-manifest.mjs': MCP_READER })
      const read = (id: string, name: string) =>
        built.host.run(`node read-manifest.mjs "${build.root}" ${id} ${name}`)
      expect(await read('check-same', 'Restless')).toContain(storyOf('same--restless').usage!.trimEnd())
      expect(await read('check-wrong', 'Teleported')).toContain('No code snippet')
    })

    test('takes a URL with a sub-path, and lets the verdicts of a baseline pass', async () => {
      const site = await serveFolder(dirname(build.root))
      const baseline = build.path('baseline.json')
      build.write({
        'baseline.json': '{ "check-wrong--unknown-tag": "fails", "check-same--lazy": "differs" }',
      })
      const url = `${site.url}/${basename(build.root)}/index.html?path=/story/check-same--lazy`
      const only = ['--only', 'check-wrong--{unknown-tag,refused}', '--only', 'Check/Same/Lazy']
      try {
        const lenient = await check([url, ...only, '--baseline', baseline])
        expect(lenient.stdout).toContain('check-same--lazy: differs, now same')
        expect(lenient.code).toBe(0)
        const strict = await check([url, ...only, '--baseline', baseline, '--strict', '--update-baseline'])
        expect(strict.code).toBe(0)
        expect(build.read('baseline.json')).toBe(
          '{\n  "check-wrong--refused": "none",\n  "check-wrong--unknown-tag": "fails"\n}\n',
        )
      } finally {
        await site.stop()
      }
    })

    test('tells a project with no Playwright how to install it', async () => {
      const { code, stderr } = await check([build.root], { cwd: built.host.root })
      expect([code, stderr]).toEqual([2, expect.stringContaining('npm install --save-dev playwright-core')])
    })
  })
}
