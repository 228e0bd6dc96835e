import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { join, sep } from 'node:path'
import manifest from '../../package.json'
import { thirdPartyNotices } from '../../scripts/notices.mjs'
import { bundle } from '../support/bundle'
import { repository } from '../support/folders'
import { createProject } from '../support/project'

const dist = join(repository, 'dist')
const read = (file: string) => readFileSync(join(dist, file), 'utf8')
const shipped = readdirSync(dist, { recursive: true }).map((file) => String(file).replaceAll(sep, '/'))

/** The packages that some shipped files name, and that installing ours does not bring or ask for. */
function undeclaredPackages(files: RegExp, request: RegExp): string[] {
  const names = shipped
    .filter((file) => files.test(file))
    .flatMap((file) => Array.from(read(file).matchAll(request), ([, specifier]) => specifier!))
    .filter((specifier) => !specifier.startsWith('.') && !isBuiltin(specifier))
    .map((specifier) => /^(@[^/]+\/)?[^/]+/.exec(specifier)![0])
  expect(names).not.toEqual([])
  const declared = {
    ...manifest.dependencies,
    ...manifest.peerDependencies,
    ...manifest.peerDependenciesMeta,
  }
  return [...new Set(names)].filter((name) => !(name in declared)).sort()
}

describe('the built package needs only its dependencies and peers', () => {
  // esbuild also writes a call as `require2("a")` and as `(0, chunk.__require)("a")`.
  const CALL = /(?:require\d*\)?|\bimport)\("([^"\s]+)"\)/g
  const IMPORT = /^(?:import |(?:import|export|\}) [^"\n]*from )"([^"]+)"/gm

  test('in Node, where `migrate` also uses the Prettier of a project that has one', () => {
    // The editor's files are for the browser, and their compiler has such calls as text.
    expect(undeclaredPackages(/^(?!editor\/).*\.js$/, CALL)).toEqual(['prettier'])
  })

  test('in the preview', () => {
    expect(undeclaredPackages(/^esm\/.*\.mjs$/, IMPORT)).toEqual([])
  })

  test('in the preview, where it takes of Storybook only what the builder need not bundle', () => {
    const code = shipped.filter((file) => /^esm\/.*\.mjs$/.test(file)).map(read)
    expect(new Set(code.join('\n').match(/(?<=from ")storybook\/[^"]+/g))).toEqual(
      new Set(['storybook/internal/preview-api']),
    )
  })

  test('in the manager, besides what Storybook provides there', () => {
    expect(undeclaredPackages(/^manager\/.*\.mjs$/, IMPORT)).toEqual([
      '@storybook/components',
      '@storybook/manager-api',
      '@storybook/theming',
      'react',
    ])
  })

  test('in its types, besides those of Jest and Volar for their own entries', () => {
    expect(undeclaredPackages(/\.d\.m?ts$/, /(?:from |import\()['"]([^'"]+)/g)).toEqual([
      '@jest/transform',
      '@vue/language-core',
    ])
  })
})

test('webpack takes the CommonJS of the runtime with no warning', async () => {
  const project = createProject({ 'src/old.js': "module.exports = require('storybook-addon-vue-sfc')" })
  const { errors, warnings, run } = await bundle(project, ['src/old.js'])
  expect([...errors, ...warnings]).toEqual([])
  expect(typeof run('src/old.js').exports.story).toBe('function')
})

test('the bundled docgen loads Pug for a Pug template, and not before', () => {
  const script = `const { parseSource } = require('./host/docgen/docgen-api.js')
    const describe = async (template) => {
      const { slots } = await parseSource(template + '<script>export default {}</script>', '/A.vue')
      console.log(slots[0].name, require.resolve('pug') in require.cache)
    }
    describe('<template><slot name="a" /></template>').then(() => describe('<template lang="pug">slot(name="b")</template>'))`
  expect(execFileSync(process.execPath, ['-e', script], { cwd: dist, encoding: 'utf8' })).toBe(
    'a false\nb true\n',
  )
})

describe('third-party notices', () => {
  test.each(['micromark', 'vue-docgen-api', 'refractor', 'format'])('hold the licence of %s', (name) => {
    const notices = read('THIRD-PARTY-NOTICES.txt').split(/^-{80}\n/m)
    expect(notices.find((notice) => notice.startsWith(`${name} `))).toMatch(/Copyright/)
  })

  test('fail the build for a package with no licence', () => {
    const project = createProject({
      'node_modules/mine/package.json': '{ "name": "mine" }',
      'node_modules/mine/README.md': '# Mine',
    })
    const inputs = { [project.path('node_modules/mine/index.js').replaceAll(sep, '/')]: {} }
    expect(() => thirdPartyNotices([{ metafile: { outputs: { 'a.js': { inputs } } } }])).toThrow(
      'mine has no licence',
    )
  })
})
