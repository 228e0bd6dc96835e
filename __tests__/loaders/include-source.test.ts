import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { bundle, type Bundle } from '../support/bundle'
import { createProject, type Project } from '../support/project'

const markup = '<template><p>Hi</p></template>\n'
const setup = `<script setup lang="ts">\nconst text: string = 'Hi'\n</script>\n\n<template><p>{{ text }}</p></template>\n`
const options = `<script>export default { data: () => ({ text: 'Hi' }) }</script>\n<template><p>{{ text }}</p></template>\n`
const odd = '<!-- `${a}` \\n \\ $& </script> <b>&amp;</b> 👩‍👩‍👧 \u2028 -->\n' + markup
const mention = `<script setup>const a = '<include-source/>'</script>\n<!-- <include-source/> -->\n<template><p :title="a">Hi</p></template>\n`
const tsx = `import { h } from 'vue'\nexport default { render: () => <p>Hi</p> }\n`
const namedTsx = `import { h } from 'vue'\nexport default function Hi() {\n  return <p>Hi</p>\n}\n`

/** File name, its text, and the source that it must carry. Each renders "Hi". */
const cases: [string, string, string | undefined][] = [
  ['SelfClosing.vue', `${setup}<include-source/>\n`, setup],
  ['Spaced.vue', `${options}\n<include-source />`, options],
  ['Pair.vue', `<include-source></include-source>\n${markup}`, markup],
  [
    'Lines.vue',
    `${markup}  <include-source>\n\n</include-source>  \n<style>p {}</style>\n`,
    `${markup}<style>p {}</style>\n`,
  ],
  ['SameLine.vue', `${markup.trim()}<include-source/>`, markup],
  ['OwnPath.vue', `${markup}<include-source>./OwnPath.vue</include-source>\n`, markup],
  ['RootPath.vue', `${markup}<include-source>\n  src/RootPath.vue\n</include-source>\n`, markup],
  ['OtherFile.vue', `${markup}<include-source src="./SelfClosing.vue"/>\n`, setup],
  ['Windows.vue', `\uFEFF${setup}<include-source/>\n`.replaceAll('\n', '\r\n'), setup],
  ['Odd.vue', `${odd}<include-source/>\n`, odd],
  ['Mention.vue', mention, undefined],
  ['MentionAndBlock.vue', `${mention}<include-source/>\n`, mention],
  ['Matched.story.vue', setup, setup],
  ['Both.story.vue', `${markup}<include-source/>\n`, markup],
  ['Pug.story.vue', '<template lang="pug">p Hi</template>\n', '<template lang="pug">p Hi</template>\n'],
  ['Skipped.story.vue', markup, undefined],
  ['a [b] 日本.story.vue', markup, markup],
  ['Object.story.tsx', tsx, tsx],
  ['Function.story.tsx', namedTsx, namedTsx],
]
const otherBlocks = `${markup}<docs># No loader</docs>\n<shout>loud</shout>\n<i18n lang="json">{}</i18n>\n`

function projectWith(files: Record<string, string>): Project {
  return createProject(Object.fromEntries(Object.entries(files).map(([name, text]) => [`src/${name}`, text])))
}

describe.each([
  ['vue-loader-16', 'development', true],
  ['vue-loader-16', 'production', false],
  ['vue-loader', 'development', false],
  ['vue-loader', 'production', true],
] as const)('VueSourcePlugin with %s in %s', (vueLoader, mode, pluginFirst) => {
  const names = [...cases.map(([name]) => name), 'Blocks.vue', 'BlocksAlone.vue']
  let built: Bundle
  let page: ReturnType<Bundle['run']>
  let project: Project

  beforeAll(async () => {
    project = projectWith({
      ...Object.fromEntries(cases),
      'Blocks.vue': `<include-source/>\n${otherBlocks}`,
      'BlocksAlone.vue': otherBlocks,
      'all.js': names.map((name, index) => `export { default as c${index} } from './${name}'\n`).join(''),
    }).write({
      'shout-loader.js':
        'module.exports = (text) => `export default (c) => { c.shout = "${text.toUpperCase()}" }`',
    })
    const plugin = { includeSource: ['**/*.story.{vue,tsx}', '!**/Skipped.*'] }
    built = await bundle(project, ['src/all.js'], { vueLoader, mode, pluginFirst, plugin })
    page = built.run('src/all.js')
  })
  const component = (name: string) => page.exports[`c${names.indexOf(name)}`]

  test('builds with no problem and no absolute path', () => {
    expect([built.errors, built.warnings]).toEqual([[], []])
    expect(built.outputOf('src/all.js')).not.toContain(project.root)
  })

  test.each(cases)('%s renders, and has the right source', (name, _, source) => {
    expect(page.mount(component(name)).textContent).toBe('Hi')
    expect(component(name).source).toBe(source)
  })

  test("skips a block that has no loader, and yields to the project's own", () => {
    expect(component('Blocks.vue')).toMatchObject({ source: otherBlocks, shout: 'LOUD' })
    expect(component('BlocksAlone.vue').shout).toBe('LOUD')
  })
})

describe('bad input', () => {
  const outside = mkdtempSync(join(tmpdir(), 'outside-'))
  const block = (attributes: string) => `${markup}\n  <include-source ${attributes}/>\n`
  const errors: [string, string | Buffer, RegExp][] = [
    [
      'Missing.vue',
      block('src="./Gone.vue"'),
      /SOURCE_NOT_FOUND src\/Missing.vue:3:3\n.*Gone[^]*Give its path/,
    ],
    ['MissingTab.vue', block('with="./gone.ts"'), /SOURCE_NOT_FOUND src\/MissingTab.vue:3:3/],
    ['Folder.vue', block('src="."'), /SOURCE_NOT_FOUND src\/Folder.vue:3:3/],
    ['Large.vue', block('src="./large.txt"'), /LIMIT_EXCEEDED src\/Large.vue:3:3\n.*5 MB/],
    ['Outside.vue', block(`src="${outside}/secret.txt"`), /SOURCE_OUTSIDE_PROJECT src\/Outside.vue:3:3/],
    ['Linked.vue', block('with="./link.txt"'), /SOURCE_OUTSIDE_PROJECT src\/Linked.vue:3:3/],
    ['Twice.vue', `${block('')}<include-source/>`, /DUPLICATE_BLOCK src\/Twice.vue:4:1[^]*Remove this one/],
    ['Misspelt.vue', block('wiht="a"'), /UNKNOWN_PROP src\/Misspelt.vue:3:3[^]*"with"\?/],
    [
      'Wide.story.vue',
      Buffer.from(`\uFEFF${block('')}`, 'utf16le'),
      /ENCODING src\/Wide.story.vue:1:1\n.*not UTF-8/,
    ],
    [
      'Latin.story.vue',
      Buffer.from('<template>\n<p>café</p></template>', 'latin1'),
      /ENCODING src\/Latin.story.vue:2:7/,
    ],
    ['LatinTab.vue', block('with="./Latin.story.vue"'), /ENCODING src\/LatinTab.vue:3:3/],
    ['Broken.story.vue', '<template><p></template>', /missing end tag/],
  ]
  let built: Bundle

  beforeAll(async () => {
    const project = projectWith({ 'large.txt': 'a'.repeat(5 * 1024 * 1024 + 1) })
    for (const [name, content] of errors) writeFileSync(project.path(`src/${name}`), content)
    writeFileSync(join(outside, 'secret.txt'), 'not for the public')
    symlinkSync(join(outside, 'secret.txt'), project.path('src/link.txt'))
    built = await bundle(
      project,
      errors.map(([name]) => `src/${name}`),
    )
  })
  afterAll(() => rmSync(outside, { recursive: true }))

  test.each(errors)('%s fails with its place and the fix', (name, _, message) => {
    expect(built.errorsOf(`src/${name}`)).toEqual([expect.stringMatching(message)])
    expect(built.outputOf(`src/${name}`)).not.toContain('not for the public')
  })
})
