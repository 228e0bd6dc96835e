import { win32 } from 'node:path'
import { decodeFile } from '../../host/decode'
import { isInside, projectPath } from '../../host/files'
import { titleMaker } from '../../host/titles'
import { bundle, storyProject, type Bundle } from '../support/bundle'
import { errorOf, indexOf } from '../support/compile'
import { buildStorybook } from '../support/storybook'

const script = `<script setup lang="ts">\nimport Tag from '/src/Tag.vue'\n  defineMeta({ title: 'Kit', component: Tag })\n</script>\n`
const markup = `<template>
  <Stories :argTypes="{}">
    <!-- Says
      hello. -->
    <Story title="Café & co"><Tag text="wired" /></Story>
    <Chapter title="Deep">
      <Story title="Slot" :args="{ text: 'arg' }" v-slot="{ args }">{{ args.text }}</Story>
    </Chapter>
  </Stories>
</template>
`
const style = '<style scoped>\nb { color: red }\n</style>\n'
const clean = script + markup + style

/** A file's name and text. The first three differ from the clean file only in what an editor does not show. */
const variants: [string, string, string?][] = [
  ['CRLF', clean.replaceAll('\n', '\r\n'), clean],
  ['BOM', `\uFEFF${clean}`, clean],
  ['no final newline', clean.trimEnd(), clean],
  ['tabs', clean.replaceAll('  ', '\t')],
  ['blocks in another order', style + markup + script],
  ['a comment first', `<!-- <template> -->\n${clean}`],
  [
    'kebab case',
    clean.replace(/(?<=<\/?)[SCT]/g, (letter) => letter.toLowerCase()).replace('argTypes', 'arg-types'),
  ],
  ['other quotes', clean.replace('"Café & co"', "'Café & co'").replace(/"(Deep|Slot|wired|ts)"/g, '$1')],
  ['entities', clean.replace('Café & co', 'Caf&eacute; &amp; co')],
  ['decomposed accents', clean.normalize('NFD')],
  ['[id] (copy) 日本語', clean],
  ['100% a&b+c', clean],
]

describe.each(['vue-loader-16', 'vue-loader'] as const)(
  'a story file as people save it, with %s',
  (vueLoader) => {
    const pathOf = (name: string) => `src/#${name}/${name}.stories.vue`
    let built: Bundle
    let page: ReturnType<Bundle['run']>

    beforeAll(async () => {
      const project = storyProject({
        'src/Tag.vue': '<script setup>defineProps(["text"])</script><template><b>{{ text }}</b></template>',
        ...Object.fromEntries(variants.map(([name, text]) => [pathOf(name), text])),
        'all.js': variants
          .map(([name], at) => `export * as v${at} from './${pathOf(name).replaceAll('#', '\\0#')}'\n`)
          .join(''),
      })
      built = await bundle(project, ['all.js'], { vueLoader, stories: true })
      expect(built.errors).toEqual([])
      page = built.run('all.js')
    })

    test.each(variants.map(([name, text, shown = text], at) => [name, text, shown, at] as const))(
      '%s gives the same stories and source',
      async (name, text, shown, at) => {
        const module = page.exports[`v${at}`]
        const { entries } = indexOf(text, { path: pathOf(name) })
        expect(entries.map(({ __id, name }) => [__id, name])).toEqual([
          ['kit--café-co', 'Café & co'],
          ['kit-deep--slot', 'Slot'],
        ])
        expect(entries.map(({ exportName }) => page.mountStory(exportName, module).textContent)).toEqual([
          'wired',
          'arg',
        ])
        const { parameters } = module.CaféCo
        expect(parameters.docs.description.story).toBe('Says\nhello.')
        const [file] = (await parameters.vueSfc.hints().code({ args: {} }).load()).files
        expect({ ...file }).toMatchObject({ name: `${name}.stories.vue`, text: shown })
      },
    )
  },
)

test.each([
  ['UTF-16', Buffer.from(`\uFEFF${clean}`, 'utf16le'), /:1:1\n.*not UTF-8/],
  ['UTF-16 with no BOM', Buffer.from(clean, 'utf16le'), /:9:44\n.*not UTF-8/],
  ['big-endian UTF-16', Buffer.from(`\uFEFF${clean}`, 'utf16le').swap16(), /:1:1\n.*not UTF-8/],
  ['Latin-1', Buffer.from(clean, 'latin1'), /:9:22\n.*not UTF-8/],
])('a file in %s is refused, never garbled', (_, bytes, message) => {
  expect(errorOf(() => decodeFile('A.stories.vue', bytes))).toMatchObject({
    code: 'ENCODING',
    message: expect.stringMatching(message),
  })
})

test.each([
  ['C#.stories.vue', '#'],
  ['new!/A.stories.vue', '!'],
])('%s, which webpack cannot load, stops a build with the cause', async (path, sign) => {
  const project = storyProject({ [`src/${path}`]: '<template><Story>a</Story></template>' })
  await expect(buildStorybook(project)).rejects.toThrow(
    RegExp(`UNLOADABLE_PATH src/${path}:1:1\n.*webpack cannot load a Vue file with "${sign}"`),
  )
})

describe('Windows paths', () => {
  test.each([
    ['C:\\app', 'C:\\app\\src\\A.vue', 'src/A.vue', true],
    ['C:\\app', 'c:/APP/src/A.vue', 'src/A.vue', true],
    ['C:\\app', 'C:\\app\\..dots\\A.vue', '..dots/A.vue', true],
    ['C:\\app', 'C:\\app-kit\\A.vue', '../app-kit/A.vue', false],
    ['C:\\app', 'D:\\app\\A.vue', 'A.vue', false],
    ['\\\\server\\share\\app', '\\\\server\\share\\app\\A.vue', 'A.vue', true],
  ])('from %s, %s is %s', (root, file, path, inside) => {
    expect([projectPath(root, file, win32), isInside(root, file, win32)]).toEqual([path, inside])
  })

  test('give the same auto-title', () => {
    const path = projectPath('C:\\app', 'C:\\app\\src\\forms\\Field.stories.vue', win32)
    expect(titleMaker(path, [{ directory: './src', titlePrefix: 'Kit', matcher: '^\\./src/' }])()).toBe(
      'Kit/forms/Field',
    )
  })
})

test("a second build from webpack's filesystem cache shows edited source, in included files too", async () => {
  const project = storyProject({
    'src/A.vue': '<template>old-sfc</template><include-source with="./a.txt"/>',
    'src/B.vue': '<template>b</template><include-source src="./b.txt"/>',
    'src/C.stories.vue': '<template><Story>old-story</Story></template>',
    'src/D.stories.vue': '<template><Story>d</Story></template><include-source with="./d.txt"/>',
    'src/a.txt': 'old-tab',
    'src/b.txt': 'old-shown',
    'src/d.txt': 'old-story-tab',
    'all.js': ['A', 'B', 'C.stories', 'D.stories'].map((name) => `import './src/${name}.vue'\n`).join(''),
  })
  const words = async () => {
    const built = await bundle(project, ['all.js'], { stories: true, cache: true })
    const script = built.outputOf('all.js')
    const plans = script.match(/vue-sfc-plans\/\w+\.json/g)!.map((address) => project.read(`out/${address}`))
    return [...new Set([script, ...plans].join('\n').match(/\b(old|new)-[a-z-]+/g))].sort()
  }
  expect(await words()).toEqual(['old-sfc', 'old-shown', 'old-story', 'old-story-tab', 'old-tab'])
  for (const file of ['b.txt', 'd.txt', 'a.txt']) project.edit(`src/${file}`, 'old', 'new')
  expect(await words()).toEqual(['new-shown', 'new-story-tab', 'new-tab', 'old-sfc', 'old-story'])
  for (const file of ['A.vue', 'C.stories.vue']) project.edit(`src/${file}`, 'old', 'new')
  expect(await words()).toEqual(['new-sfc', 'new-shown', 'new-story', 'new-story-tab', 'new-tab'])
})

test("a story's lines are marked in its own file, and not in one that its block shows instead", async () => {
  const markup = '<template>\n<Story>a</Story>\n</template>\n'
  const files = {
    'src/Own.stories.vue': `<include-source/>\n${markup}`,
    'src/Other.stories.vue': `${markup}<include-source src="./other.txt"/>`,
  }
  const project = storyProject({ ...files, 'src/other.txt': 'a\nb\n' })
  const built = await bundle(project, Object.keys(files), { stories: true })
  const shown = Object.keys(files).map(async (file) => {
    const code = built.run(file).exports.Default.parameters.vueSfc.hints().code({ args: {} })
    const [{ name, lines }] = (await code.load()).files
    return [name, lines?.join()]
  })
  expect(await Promise.all(shown)).toEqual([
    ['Own.stories.vue', '2,2'],
    ['other.txt', undefined],
  ])
})
