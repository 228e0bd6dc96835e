import { writeFileSync } from 'node:fs'
import type { PackedValue } from '../../contract/arg-values'
import type { SaveFacts } from '../../contract/save-request'
import { indexedFiles } from '../../preset/indexed-files'
import { saveFile } from '../../preset/save/save-file'
import { errorOf } from '../support/compile'
import { createProject } from '../support/project'

const FILE = 'src/A.stories.vue'
const fileWith = (args: string) =>
  `<template><Stories title="T"><Story title="A" :args="${args}">a</Story></Stories></template>`

function projectWith(text: string | Buffer, file = FILE) {
  const project = createProject({})
  writeFileSync(project.path(file), text)
  const autodocs = { isOn: true, pageName: 'Docs', projectTags: () => [] }
  indexedFiles.set(project.path(file), { makeTitle: (title) => title!, autodocs })
  /** `args` has each arg's value before and after. */
  function save(
    args: Record<string, [PackedValue, PackedValue]>,
    facts: Partial<SaveFacts> = {},
    name?: string,
  ) {
    const changes = Object.entries(args).map(([name, [before, after]]) => ({ name, before, after }))
    const vueSfc = { changes: JSON.stringify(changes), siblings: [], isComposed: false, ...facts }
    saveFile(project.root, { csfId: 't--a', importPath: `./${file}`, name, vueSfc })
    return project.read(file)
  }
  return { project, save }
}

const LATER = '2025-02-03T00:00:00.000Z'

test('writes a date as a date, and text that looks like one as text', () => {
  const { save } = projectWith(fileWith('{ from: new Date(start) }'))
  expect(
    save({
      from: [
        ['date', 0],
        ['date', Date.parse(LATER)],
      ],
      text: [['undefined'], LATER],
    }),
  ).toBe(fileWith(`{ from: new Date('${LATER}'), text: '${LATER}' }`))
})

test('removes an arg that the user has unset', () => {
  const { save } = projectWith(fileWith('{ a: 1, b: 2 }'))
  expect(save({ a: [1, ['undefined']] })).toBe(fileWith('{ b: 2 }'))
})

test.each<[string, Partial<SaveFacts>, string]>([
  ['a name that another file has under the same title', { siblings: ['t--b'] }, 'already exists'],
  ['a story of a composed Storybook', { isComposed: true }, 'another Storybook'],
  ['a request without the values of the canvas', { changes: undefined }, 'could not be read'],
])('leaves the file for %s', (_, facts, reason) => {
  const { project, save } = projectWith(fileWith('{}'))
  expect(errorOf(() => save({}, facts, 'B')).problem).toContain(reason)
  expect(project.read(FILE)).toBe(fileWith('{}'))
})

test.each([
  ['ENCODING', FILE, Buffer.from(fileWith("{ a: 'é' }"), 'latin1')],
  ['SYNTAX_ERROR', FILE, fileWith('{ a: }')],
  ['CANNOT_SAVE', 'src/A.stories.md', '# A page'],
])('reports %s for a file that it cannot edit', (code, file, text) => {
  expect(errorOf(() => projectWith(text, file).save({ a: [0, 1] })).code).toBe(code)
})
