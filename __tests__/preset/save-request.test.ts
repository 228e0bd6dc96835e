import { writeFileSync } from 'node:fs'
import { FUNCTION_MARK, type SaveFacts } from '../../contract/save-request'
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
  function save(args: object, facts: Partial<SaveFacts> = {}, name?: string) {
    const vueSfc = { initialArgs: '{}', cleared: [], dates: [], siblings: [], isComposed: false, ...facts }
    saveFile(project.root, {
      csfId: 't--a',
      importPath: `./${file}`,
      args: JSON.stringify(args),
      name,
      vueSfc,
    })
    return project.read(file)
  }
  return { project, save }
}

const [EARLIER, LATER] = ['2024-01-08T00:00:00.000Z', '2025-02-03T00:00:00.000Z']

test("writes the date control's number as a date, where the arg was one or the prop takes one", () => {
  const { save } = projectWith(fileWith('{ from: new Date(start) }'))
  const time = Date.parse(LATER)
  const facts = { initialArgs: JSON.stringify({ from: EARLIER }), dates: [EARLIER], dateProps: ['to'] }
  expect(save({ from: time, to: time, count: time }, facts)).toBe(
    fileWith(`{ from: new Date('${LATER}'), to: new Date('${LATER}'), count: ${time} }`),
  )
})

test('removes an arg that the user has unset', () => {
  const { save } = projectWith(fileWith('{ a: 1, b: 2 }'))
  expect(save({}, { initialArgs: '{"a":1}', cleared: ['a'] })).toBe(fileWith('{ b: 2 }'))
})

test("keeps as text what only looks like a date or like Storybook's mark for a function", () => {
  const { save } = projectWith(fileWith('{}'))
  expect(save({ a: LATER, b: FUNCTION_MARK })).toBe(fileWith(`{ a: '${LATER}', b: '${FUNCTION_MARK}' }`))
})

test.each<[string, Partial<SaveFacts>, string]>([
  ['a name that another file has under the same title', { siblings: ['t--b'] }, 'already exists'],
  ['a story of a composed Storybook', { isComposed: true }, 'another Storybook'],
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
  expect(errorOf(() => projectWith(text, file).save({ a: 1 })).code).toBe(code)
})
