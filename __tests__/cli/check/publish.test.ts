import { mkdirSync } from 'node:fs'
import fc from 'fast-check'
import { toString } from 'mdast-util-to-string'
import { fromMarkdown } from 'mdast-util-from-markdown'
import { visit } from 'unist-util-visit'
import { publish } from '../../../cli/check/publish'
import { Manifest } from '../../../cli/check/publish/manifest'
import type { Result } from '../../../cli/check/verdict'
import { filesOf } from '../../support/migrate'
import { createProject, Project, type Files } from '../../support/project'
import { resultOf } from './results'

function buildWith(files: Files = {}): Project {
  return new Project(createProject({}).path('out/static')).write({ 'index.json': '{}', ...files })
}
const write = ({ root }: Project, results: Result[]) => publish(root, results, new Manifest(root))

const STORIES = [
  { id: 'tag--right', name: 'Right', warning: 'It could not be made.' },
  { id: 'tag--wrong', name: 'Wrong', snippet: '<Wrong />' },
  { id: 'tag--refused', name: 'Refused', snippet: '<ByStorybook />' },
]
const RESULTS = [
  resultOf('tag--right', 'same'),
  resultOf('tag--wrong', 'differs'),
  resultOf('tag--refused', 'none'),
]
const MANIFEST = 'manifests/components.json'
const withManifest = () =>
  buildWith({ [MANIFEST]: JSON.stringify({ v: 0, components: { tag: { id: 'tag', stories: STORIES } } }) })

test('a proven Usage becomes the snippet, a wrong snippet becomes a warning, and a second run changes nothing', () => {
  const build = withManifest()
  write(build, RESULTS)
  expect(JSON.parse(build.read(MANIFEST)).components.tag.stories).toEqual([
    { id: 'tag--right', name: 'Right', snippet: '<template><Tag /></template>' },
    { id: 'tag--wrong', name: 'Wrong', warning: expect.stringContaining('renders something else') },
    STORIES[2],
  ])
  const files = filesOf(build)
  expect(Object.keys(files).filter((it) => it.startsWith('usage/'))).toEqual([
    'usage/tag--right.vue',
    'usage/tag.md',
  ])
  write(build, RESULTS)
  expect(filesOf(build)).toEqual(files)
})

test('a Usage that is no longer proven loses its file', () => {
  const build = buildWith()
  write(build, [resultOf('tag--a', 'same')])
  write(build, [resultOf('tag--a', 'fails')])
  expect(Object.keys(filesOf(build))).not.toContain('usage/tag--a.vue')
})

test('a run that stops while it writes leaves the manifest whole, and the next one finishes', () => {
  const build = withManifest()
  const before = build.read(MANIFEST)
  mkdirSync(build.path(`${MANIFEST}.draft`))
  expect(() => write(build, RESULTS)).toThrow('cannot be written (EISDIR)')
  expect(build.read(MANIFEST)).toBe(before)

  build.write({ 'usage/tag.md.draft': '# Half a pa' }).remove(`${MANIFEST}.draft`)
  build.remove('usage/tag.md')
  write(build, RESULTS)
  const whole = withManifest()
  write(whole, RESULTS)
  expect(filesOf(build)).toEqual(filesOf(whole))
})

test("keeps the project's own llms.txt", () => {
  const build = buildWith({ 'llms.txt': '# Ours\n' })
  expect(write(build, RESULTS)).toContain('an llms.txt of its own')
  expect(build.read('llms.txt')).toBe('# Ours\n')
  expect(build.read('usage/llms.txt')).toContain('- [Kit/Tag](tag.md)')
})

test('every id gets a file of its own, inside usage/', () => {
  const ids = [
    '../../up--a',
    '..\\..\\up--a',
    '/etc/up--a',
    '..--a',
    'a/b--c',
    'a_b--c',
    `${'ü'.repeat(300)}--a`,
  ]
  const build = buildWith()
  write(
    build,
    ids.map((id) => resultOf(id, 'same', { title: id })),
  )
  const written = Object.keys(filesOf(new Project(build.path('..')))).filter((it) => /\.(vue|md)$/.test(it))
  expect(written).toHaveLength(2 * ids.length)
  for (const path of written) expect(path).toMatch(/^static\/usage\/[^/\\]+$/)
})

test('text from stories stays text in Markdown', () => {
  const pieces =
    '<script>|</b>|[a](b)|![a](b)|[a]: b|# |```|`|~~~|*|_|- |1. |> |---|===|\\|&lt;|\n|\n\n|    |a'
  const anyText = fc
    .array(fc.constantFrom(...pieces.split('|'), '|'), { maxLength: 8 })
    .map((it) => it.join(''))
  const build = buildWith()
  fc.assert(
    fc.property(anyText, anyText, anyText, (name, about, code) => {
      const docs = { story: about, component: about, argTypes: {} }
      const usage = `<template>${code}</template>`
      write(build, [resultOf('tag--a', 'same', { title: `T${name}`, name: `N${name}`, docs, usage })])

      const page = fromMarkdown(build.read('usage/tag.md'))
      visit(page, ({ type }) => expect(type).toMatch(/^(root|heading|paragraph|text|code|inlineCode)$/))
      expect(page.children.filter(({ type }) => type === 'heading').map((it) => toString(it))).toEqual(
        [`T${name}`, 'Examples', `N${name}`].map((it) => it.replace(/\s+/g, ' ').trim()),
      )
      expect(page.children.at(-1)).toMatchObject({ type: 'code', lang: 'vue', value: usage })

      const links: string[] = []
      visit(fromMarkdown(build.read('llms.txt')), (node) => {
        if (['link', 'image', 'html'].includes(node.type)) links.push(Object(node).url)
      })
      expect(links).toEqual(['usage/tag.md'])
    }),
    { seed: 1, numRuns: 300 },
  )
})
