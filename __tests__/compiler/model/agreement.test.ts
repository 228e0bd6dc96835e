import fc from 'fast-check'
import { VueSfcError } from '../../../contract/error'
import { isExportStory } from 'storybook/internal/csf'
import { bundle, storyProject } from '../../support/bundle'
import { indexOf } from '../../support/compile'

const word = fc.oneof(
  fc.constantFrom(
    'default',
    'class',
    'ref',
    'Story',
    'meta',
    'then',
    '__proto__',
    'stories',
    '2',
    'C++',
    '日本語',
    '🎉',
  ),
  fc.constantFrom(
    '"',
    "'",
    '`${a}`',
    '</script>',
    '&',
    '\\',
    '{{ a }}',
    'e\u0301',
    'ß',
    '$',
    '_',
    'ǅ',
    '٣',
    '·',
  ),
  fc.string({ unit: 'grapheme', minLength: 1, maxLength: 3 }),
  fc.stringMatching(/^[a-zA-Z0-9]{1,6}$/),
)
const title = fc.array(word, { minLength: 1, maxLength: 3 }).map((words) => words.join(' '))

interface Tree {
  kind: 'story' | 'bound' | 'loop' | 'chapter' | 'wrapper'
  title: string
  children: Tree[]
}

const { tree } = fc.letrec<{ tree: Tree }>((tie) => ({
  tree: fc.oneof(
    { maxDepth: 3 },
    fc.record({ kind: fc.constantFrom('story', 'bound', 'loop'), title, children: fc.constant([]) }),
    fc.record({
      kind: fc.constantFrom('chapter', 'wrapper'),
      title,
      children: fc.array(tie('tree'), { minLength: 1, maxLength: 3 }),
    }),
  ),
}))

const SCRIPTS = [
  '',
  "<script setup>\nimport { ref } from 'vue'\nconst meta = ref(1)\n</script>",
  '<script setup lang="ts">\nconst stories: string[] = []\ndefineArgs({ stories })\n</script>',
  '<script>\nexport const Default = 1\nexport default { data: () => ({ a: 1 }) }\n</script>',
  "<script>\nconst Ref = 1\n</script>\n<script setup>\ndefineMeta({ tags: ['a'], args: { Ref } })\n</script>",
]

const escape = (text: string) => text.replace(/[&"<]/g, (sign) => `&#${sign.charCodeAt(0)};`)

/** The markup of a tree. Each story says its number, in the order of the file. */
function markupOf({ kind, title, children }: Tree, counter: { next: number }): string {
  const inner = () => children.map((child) => markupOf(child, counter)).join('\n')
  if (kind === 'wrapper') return `<div>${inner()}</div>`
  if (kind === 'chapter') return `<Chapter title="${escape(title)}">${inner()}</Chapter>`
  if (kind === 'story') return `<Story title="${escape(title)}">${counter.next++}</Story>`
  const code = escape(JSON.stringify(title))
  if (kind === 'bound') return `<Story :title="${code}">${counter.next++}</Story>`
  const numbers = [counter.next++, counter.next++]
  return `<Story v-for="(n, at) in [${numbers}]" :title="${code} + ' ' + at">{{ n }}</Story>`
}

const file = fc
  .record({
    trees: fc.array(tree, { minLength: 1, maxLength: 4 }),
    script: fc.constantFrom(...SCRIPTS),
    root: fc.option(title),
  })
  .map(({ trees, script, root }) => {
    const counter = { next: 0 }
    const markup = trees.map((tree) => markupOf(tree, counter)).join('\n')
    const template = root === null ? markup : `<Stories title="${escape(root)}">${markup}</Stories>`
    return { text: `${script}\n<template>${template}</template>`, count: counter.next }
  })

test("the index and the module's exports agree, and each export renders its own story", async () => {
  const files = fc.sample(file, { seed: 3, numRuns: 150 }).flatMap(({ text, count }, index) => {
    const path = `src/f${index}.stories.vue`
    try {
      return [{ path, text, count, entries: indexOf(text, { path, isOn: false }).entries }]
    } catch (error) {
      if (error instanceof VueSfcError && ['ID_COLLISION', 'INVALID_TITLE'].includes(error.code)) return []
      throw error
    }
  })
  expect(files.length).toBeGreaterThan(100)
  const project = storyProject({
    ...Object.fromEntries(files.map(({ path, text }) => [path, text])),
    'all.js': files.map(({ path }, index) => `export * as f${index} from './${path}'\n`).join(''),
  })
  const built = await bundle(project, ['all.js'], { stories: true })
  expect(built.errors).toEqual([])
  const page = built.run('all.js')

  files.forEach(({ entries, count }, index) => {
    const module = page.exports[`f${index}`]
    const { default: meta, __namedExportsOrder: order, ...stories } = module
    expect(entries).toHaveLength(count)
    expect([...order]).toEqual(entries.map(({ exportName }) => exportName))
    expect(
      Object.keys(stories)
        .filter((name) => isExportStory(name, meta))
        .sort(),
    ).toEqual([...order].sort())
    entries.forEach(({ exportName, __id, name, tags }, number) => {
      const story = stories[exportName]
      expect([story.parameters.__id, story.name, [...meta.tags, ...story.tags]]).toEqual([__id, name, tags])
      expect(page.mountStory(exportName, module).textContent?.trim()).toBe(String(number))
    })
  })
  expect(page.problems).toEqual([])
})
