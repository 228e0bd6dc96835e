import { STAND_IN_TAG } from '../../../contract/stand-in'
import { indexOf } from '../../support/compile'

const inFile = (markup: string, script = '') =>
  `<script setup lang="ts">\n${script}\n</script>\n<template><Stories title="A/B">${markup}</Stories></template>`
const storiesOf = (text: string, options = {}) =>
  indexOf(text, options).entries.filter(({ tags }) => !tags!.includes(STAND_IN_TAG))
const idsOf = (text: string, options = {}) => storiesOf(text, options).map(({ __id }) => __id)

test.each([
  ['With a trigger', 'WithATrigger', 'with-a-trigger'],
  ['Two-way', 'TwoWay', 'two-way'],
  ['HTML button', 'HTMLButton', 'html-button'],
  ['2 columns', '_2Columns', '2-columns'],
  ["Don't &quot;quote&quot; me", 'DontQuoteMe', 'dont-quote-me'],
  ['日本語 の 例', '日本語の例', '日本語の例'],
  ['🎉', 'U127881', 'u-127881'],
  ['❤️', 'U10084U65039', 'u-10084-u-65039'],
  ['default', 'Default', 'default'],
  ['__proto__', 'Proto', 'proto'],
  ['Cafe\u0301', 'Café', 'café'],
  ['a/b', 'AB', 'ab'],
])('names the story "%s" %s', (title, exportName, idPart) => {
  const [entry] = indexOf(inFile(`<Story title="${title}">a</Story>`)).entries
  expect([entry!.exportName, entry!.__id]).toEqual([exportName, `a-b--${idPart}`])
})

test.each([
  ['cSharp', 'cSharp', 'c-sharp'],
  ['c-sharp', 'CSharp', 'c-sharp'],
  ['default', 'Default', 'default'],
])('takes the id "%s" over the title', (id, exportName, idPart) => {
  const [entry] = indexOf(inFile(`<Story id="${id}" title="C#">a</Story>`)).entries
  expect(entry).toMatchObject({ name: 'C#', exportName, __id: `a-b--${idPart}` })
})

test('a chapter extends the title and prefixes the export name, but not the last part of the id', () => {
  const [entry] = storiesOf(
    inFile('<Chapter title="On dark"><p><Story title="Two-way">a</Story></p></Chapter>'),
  )
  expect(entry).toMatchObject({
    title: 'A/B/On dark',
    exportName: 'OnDarkTwoWay',
    __id: 'a-b-on-dark--two-way',
  })
})

test('the ids of a file and a chapter replace their titles in story ids', () => {
  const text =
    '<template><Stories title="A" id="x"><Chapter title="B" id="y"><Story>a</Story></Chapter></Stories></template>'
  expect(storiesOf(text)).toMatchObject([{ title: 'A/B', __id: 'x-y--default', exportName: 'yDefault' }])
})

test('in a file with no title, stories take the auto-title and a root chapter its own', () => {
  const text =
    '<template><Story>a</Story><Chapter title="Kit/Forms"><Story title="B">b</Story></Chapter></template>'
  const entries = storiesOf(text, { path: 'src/ui/Card.stories.vue' })
  expect(entries.map(({ title }) => title)).toEqual(['ui/Card', 'Kit/Forms'])
})

test.each([
  ['a constant', "const t = 'One'", ':title="t"'],
  ['a template literal', "const n = { a: 'ne' } as const", ':title="`O${n.a}`"'],
  ['an enum', "enum T { A = 'One' }", ':title="T.A"'],
  ['methods of a string', "const t = 'one'", ':title="t[0].toUpperCase() + t.slice(1)"'],
  ['a meta with a spread', "const a = { title: 'One' }, b = { ...a }", ':meta="b"'],
  ['v-bind', "const a = { name: 'One' }", 'v-bind="a"'],
  ['the shorthand', "const title = 'One'", ':title'],
  ['a prop beside an imported meta', "import m from './m'", ':meta="m" title="One"'],
])('reads a title from %s', (_, script, props) => {
  expect(idsOf(inFile(`<Story ${props}>a</Story>`, script))).toEqual(['a-b--one'])
})

test.each([
  ['v-for="(size, at) in [\'s\', \'m\']" :title="size + at"', '', ['s-0', 'm-1']],
  ['v-for="n of 2" :title="`No ${n}`"', '', ['no-1', 'no-2']],
  [
    'v-for="{ name } in cases" :title="name"',
    "const cases = [{ name: 'x', icon: Icon }, { name: 'y' }]",
    ['x', 'y'],
  ],
  ['v-for="[a, b = \'z\'] in [...pairs]" :title="a + b"', "const pairs = [['x'], ['x', 'y']]", ['xz', 'xy']],
])('makes a story for each item of %s', (props, script, parts) => {
  expect(idsOf(inFile(`<Story ${props}>a</Story>`, script))).toEqual(parts.map((part) => `a-b--${part}`))
})

test('tags add up from the file down, and a play function at any level adds play-fn', () => {
  const markup = `<Story title="A">a</Story>
    <Chapter title="C" :tags="['!autodocs']" :play="go"><Story title="B" :tags="['!dev']">b</Story></Chapter>`
  const { entries } = indexOf(inFile(markup, "defineMeta({ tags: ['autodocs'] })"))
  expect(entries.map(({ tags }) => tags)).toEqual([
    ['autodocs'],
    ['autodocs', '!autodocs', '!dev', 'play-fn'],
  ])
})

test('a Story of the user’s own stays theirs, and ours can have another name', () => {
  const script = "import Story from './Story.vue'\nimport { Story as Example } from 'storybook-addon-vue-sfc'"
  expect(idsOf(inFile('<Example title="One"><Story title="Theirs" /></Example>', script))).toEqual([
    'a-b--one',
  ])
})

test('a tag in a comment, under v-pre or in a string is no story', () => {
  const markup =
    '<!-- <Story title="X" /> --><Story title="One"><pre v-pre><Story /></pre>{{ "<Story/>" }}</Story>'
  expect(idsOf(inFile(markup))).toEqual(['a-b--one'])
})

test('a file that starts with a chapter has its docs page at its own title', () => {
  const text = inFile('<Chapter title="C"><Story>a</Story></Chapter>')
  expect(idsOf(text)).toEqual(['a-b-c--default'])
  const [standIn, story] = indexOf(text, { projectTags: () => ['autodocs'] }).entries
  expect([standIn!.title, story!.title]).toEqual(['A/B', 'A/B/C'])
  expect(standIn!.tags).toEqual(expect.arrayContaining(['!dev', '!test']))
})

test('such a file has a place for an attached page, and asks for no page of its own', () => {
  const [standIn] = indexOf(inFile('<Chapter title="C"><Story>a</Story></Chapter>')).entries
  expect(standIn).toMatchObject({ title: 'A/B', metaId: 'a-b' })
  expect(standIn!.tags).not.toContain('autodocs')
})

test('a list that a function fills is not known without running the file', () => {
  const script = "const sizes = ['s']\nconst add = (size) => sizes.push(size)\nadd('m')"
  expect(() => idsOf(inFile('<Story v-for="it in sizes" :title="it">a</Story>', script))).toThrow(
    'DYNAMIC_LIST',
  )
})
