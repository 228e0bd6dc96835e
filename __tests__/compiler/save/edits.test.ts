import { errorOf } from '../../support/compile'
import { save, type Args } from './save'

const fileWith = (stories: string) => `<script setup lang="ts">
import Chip from './Chip.vue'
import { ann, outside } from './data'
enum Tone { Calm = 'calm', Loud = 'loud' }
const base = { label: 'Base' }
const args = base
const rows = [1]
const fields = { id: 'A', args: { label: 'Meta' } }
</script>

<template>
  <Stories title="Test" :component="Chip" :args="{ shared: 1 }">
    ${stories}
  </Stories>
</template>
`
const [OLD, NEW] = [{ label: 'Old' }, { label: 'New' }]
const lines = (...lines: string[]) => lines.join('\n    ')

function expectEdit(from: string, before: Args, after: Args, to: string, newName?: string) {
  const props = ['label', 'maxRows', 'wide', 'since']
  expect(save(fileWith(from), before, after, { props, newName }).text).toBe(fileWith(to))
}

describe('"Update story"', () => {
  test.each<[string, Args, Args, string]>([
    [``, {}, NEW, `:args="{ label: 'New' }"`],
    [`:args="{ label: 'Old', size: 1 }"`, OLD, NEW, `:args="{ label: 'New', size: 1 }"`],
    [`:args="{size: 1}"`, {}, { a: { b: 2 } }, `:args="{size: 1, a: {b: 2}}"`],
    [`:args='{ "size": 1 }'`, {}, { label: "It's" }, `:args='{ "size": 1, "label": "It&#39;s" }'`],
    [`:args="{ a: '&quot;&amp;', label: 'Old' }"`, OLD, NEW, `:args="{ a: '&quot;&amp;', label: 'New' }"`],
    [`:args="{ size: 1 } as const"`, {}, NEW, `:args="{ size: 1, label: 'New' } as const"`],
    [`:args="base"`, OLD, NEW, `:args="{ ...base, label: 'New' }"`],
    [`:args=base`, OLD, NEW, `:args="{ ...base, label: 'New' }"`],
    [`:args`, OLD, NEW, `:args="{ ...args, label: 'New' }"`],
    [`:args="{ label: 'Old', ...outside }"`, OLD, NEW, `:args="{ ...outside, label: 'New' }"`],
    [`:args="{ label: 'New', ...outside }"`, OLD, NEW, `:args="{ ...outside, label: 'New' }"`],
    [``, { shared: 1 }, { shared: 1 }, ``],
    [`:args="{ size: 1, ...base }"`, { size: 1 }, { size: 2 }, `:args="{ size: 2, ...base }"`],
    [`:args="{ rows }"`, { rows: [1] }, { rows: [1, 2] }, `:args="{ rows: [...rows, 2] }"`],
    [`:args="{ tone: Tone.Calm }"`, { tone: 'calm' }, { tone: 'loud' }, `:args="{ tone: Tone.Loud }"`],
    [`:meta="{ args: { label: 'Old' } }"`, OLD, NEW, `:meta="{ args: { label: 'New' } }"`],
    [`v-bind="{ args }"`, OLD, NEW, `v-bind="{ args: { ...args, label: 'New' } }"`],
    [`:meta="fields"`, OLD, NEW, `:meta="fields" :args="{ label: 'New' }"`],
    [`v-bind:tags="[]"`, {}, { 'a-b': -1 }, `v-bind:tags="[]" v-bind:args="{ 'a-b': -1 }"`],
    [``, {}, { since: new Date(0) }, `:args="{ since: new Date('1970-01-01T00:00:00.000Z') }"`],
    [`:args="{ label: 'Old', size: 1 }"`, OLD, { label: undefined }, `:args="{ size: 1 }"`],
    [`:args="{ label: 'Old' }"`, OLD, { label: undefined }, ``],
    [`:args="{ shared: 2 }"`, { shared: 2 }, { shared: undefined }, `:args="{ shared: undefined }"`],
  ])('edits %s from %j to %j', (from, before, after, to) => {
    const tag = (props: string) => `<Story title="A" ${props} />`.replace('  ', ' ')
    expectEdit(tag(from), before, after, tag(to))
  })

  test.each<[string, Args, Args, string]>([
    [`label="Old"`, OLD, NEW, `label="New"`],
    [`label='Old'`, OLD, { label: '<b> &amp; {{ a }}' }, `label='<b> &amp;amp; {{ a }}'`],
    [`label="Old"`, OLD, { label: 'a "b"' }, `label='a "b"'`],
    [`label="Old"`, OLD, { label: 'a\nb' }, `:label="'a\\nb'"`],
    [`label="Old"`, OLD, { label: './logo.png' }, `:label="'./logo.png'"`],
    [`label="Old" wide`, OLD, { label: undefined }, `wide`],
    [`wide`, { wide: true }, { wide: false }, `:wide="false"`],
    [`:max-rows="3"`, { maxRows: 3 }, { maxRows: 4 }, `:max-rows="4"`],
    [`wide`, {}, { maxRows: 4 }, `wide :max-rows="4"`],
  ])('edits the wired <Chip %s /> from %j to %j', (from, before, after, to) => {
    const story = (props: string) => `<Story title="A"><Chip ${props} /></Story>`
    expectEdit(story(from), before, after, story(to))
  })

  test('gives :args what no literal prop can hold: a slot and a date', () => {
    expectEdit(
      `<Story title="A"><Chip :since="0" /></Story>`,
      { since: 0 },
      { footer: 'Hi', since: new Date(0) },
      `<Story title="A" :args="{ footer: 'Hi', since: new Date('1970-01-01T00:00:00.000Z') }"><Chip /></Story>`,
    )
  })

  test('keeps the code of every part of a value that did not change', () => {
    const run = () => {}
    expectEdit(
      `<Story title="A" :args="{ menu: [ann, { text: 'Cut', run: () => 1 }, outside], user: ann }" />`,
      { menu: [{ age: 1 }, { text: 'Cut', run }, 5], user: { age: 1, run } },
      { menu: [{ text: 'Cut', run }, 5], user: { age: 2, run } },
      `<Story title="A" :args="{ menu: [{ text: 'Cut', run: () => 1 }, outside], user: { ...ann, age: 2 } }" />`,
    )
  })

  test('keeps comments, and follows the lines and commas of an object', () => {
    const story = (...members: string[]) =>
      lines('<Story', '  title="A"', '  :args="{', ...members.map((it) => `    ${it}`), '  }"', '/>')
    expectEdit(
      story('// Short.', `label: 'Old',`, 'gone: 1,', 'size: 1 // In em.'),
      { ...OLD, gone: 1 },
      { ...NEW, gone: undefined, wide: true },
      story('// Short.', `label: 'New',`, 'size: 1, // In em.', 'wide: true'),
    )
  })

  test('adds :args on a line of its own where props have theirs, before v-slot, and wraps a long value', () => {
    const [first, second] = ['a', 'b'].map((letter) => letter.repeat(40))
    const value = [`  :args="{`, '    list: [', `      '${first}',`, `      '${second}',`, '    ],', '  }"']
    expectEdit(
      lines('<Story', '  title="A"', '  v-slot="{ args }"', '>{{ args }}</Story>'),
      {},
      { list: [first, second] },
      lines('<Story', '  title="A"', ...value, '  v-slot="{ args }"', '>{{ args }}</Story>'),
    )
  })

  test("tells a chapter's story from one of the same name", () => {
    const stories = (args: string) =>
      `<Story title="A" /><Chapter title="In"><Story title="A"${args} /></Chapter>`
    const { text } = save(fileWith(stories('')), {}, NEW, { storyId: 'test-in--a' })
    expect(text).toBe(fileWith(stories(` :args="{ label: 'New' }"`)))
  })

  test('keeps a BOM and the line end of each line', () => {
    const file = (args: string) =>
      `\uFEFF<template>\n<Story title="A" :args="{\r\n\tsize: 1,${args}\n}">a</Story>\r\n</template>`
    expect(save(file(''), {}, { wide: true }).text).toBe(file('\r\n\twide: true,'))
  })
})

describe('a list', () => {
  const [dollars, percent] = [() => '$', () => '%']
  const [price, share, tax] = [
    { title: 'Price', format: dollars },
    { title: 'Share', format: percent },
    { title: 'Tax' },
  ]
  const cost = { ...price, title: 'Cost' }
  const tag = (code: string) => `<Story title="A" :args="{ list: ${code} }" />`
  const [PRICE, SHARE] = [`{ title: 'Price', format: (v) => v &lt; 1 }`, `{ title: 'Share', format: ann }`]
  const rows = (...rows: string[]) =>
    lines('[', ...rows.map((it) => it && `  ${it}`), ']').replace(/ +\n/g, '\n')
  const written = rows('// All money.', '', '// Net.', `${PRICE}, // in dollars`, `${SHARE} /* in percent */`)

  test.each<[string, unknown[], string]>([
    [
      'a row put first',
      [tax, price, share],
      rows(
        `{ title: 'Tax' },`,
        '// All money.',
        '',
        '// Net.',
        `${PRICE}, // in dollars`,
        `${SHARE} /* in percent */`,
      ),
    ],
    ['a row removed', [share], rows('// All money.', '', `${SHARE} /* in percent */`)],
    [
      'a row renamed and moved',
      [share, cost],
      rows(
        `${SHARE}, /* in percent */`,
        '// All money.',
        '',
        '// Net.',
        `${PRICE.replace('Price', 'Cost')} // in dollars`,
      ),
    ],
  ])('keeps each row with its code and its comments, after %s', (_, list, code) => {
    expectEdit(tag(written), { list: [price, share] }, { list }, tag(code))
  })

  test.each<[string, unknown[], unknown[], string]>([
    ['outside', [price, share], [cost, share], `[{ ...outside[0], title: 'Cost' }, outside[1]]`],
    ['outside', [price, share], [tax, price, share], `[{ title: 'Tax' }, ...outside]`],
    ['outside', [price], [{ format: dollars }], `[{ format: outside[0].format }]`],
    ['outside', [1, 2, 3, 4, 5], [1, 3, 4, 5], `[outside[0], ...outside.slice(2)]`],
    ['[0, ...outside.slice(2)]', [0, 3, 4, 5, 6], [3, 4, 5, 0], `[...outside.slice(2, 5), 0]`],
    ['[...ann(), 1]', [price, share, 1], [1, price, share], `[1, ...ann()]`],
    ['ann()', [price, share], [share], `[ann()[1]]`],
    ['[1, (2), 3]', [1, 2, 3], [3, 2], `[3, (2)]`],
  ])('builds on the rows of %s (%#)', (from, before, after, to) => {
    expectEdit(tag(from), { list: before }, { list: after }, tag(to))
  })

  test.each<[string, unknown[], unknown[], string]>([
    ['ann()', [price, share], [cost, share], 'needs ann() more than once'],
    ['[...ann, ...outside]', [price, share], [share], 'which part of this list'],
    ['outside', [price, share], [share, tax], 'list[0] holds code'],
    ['outside', [price], [{ title: 'Price' }], 'remove the function list[0].format'],
    ['outside', [new Map()], [{ size: 1 }], 'list[0] is a component or an instance'],
    ['outside', [tax], [tax, { icon: { __file: '/Star.vue' } }], 'has no code for it'],
    ['[2, 1]', [1, 2], [2, 1], 'has changed since'],
  ])('refuses what it cannot write for %s (%#)', (code, before, after, reason) => {
    expect(errorOf(() => save(fileWith(tag(code)), { list: before }, { list: after })).problem).toContain(
      reason,
    )
  })
})

test('an inherited arg is built on its code, unless a template could not run that', () => {
  const run = () => {}
  const saved = (script: string, props: string) =>
    save(
      `<script setup>import { shop } from './data'; ${script}</script>
      <template><Stories title="Test" ${props}><Story title="A">a</Story></Stories></template>`,
      { shop: { name: 'Old', run } },
      { shop: { name: 'New', run } },
    ).text
  const built = `<Story title="A" :args="{ shop: { ...shop, name: 'New' } }">`
  expect(saved('', ':args="{ shop }"')).toContain(built)
  expect(saved('defineMeta({ args: { shop } })', '')).toContain(built)
  const inScript = "defineMeta({ args: { shop: { name: 'Old', run: () => window.close() } } })"
  expect(errorOf(() => saved(inScript, '')).problem).toContain('has no code for it')
})

describe('"Create new story"', () => {
  test.each([
    [`title="A"`, `title="Long Label" :args="{ label: 'New' }"`],
    [`name='Other' id="A"`, `name='Long Label' :args='{ label: "New" }'`],
    [`id="A"`, `title="Long Label" :args="{ label: 'New' }"`],
    [
      `:meta="{ title: 'A', args: base }"`,
      `:meta="{ title: 'Long Label', args: { ...base, label: 'New' } }"`,
    ],
    [`:meta="fields"`, `:meta="fields" title="Long Label" id="LongLabel" :args="{ label: 'New' }"`],
  ])('copies <Story %s />', (props, copy) => {
    const story = `<Story ${props} />`
    expectEdit(
      story,
      { ...OLD, shared: 1 },
      { ...NEW, shared: 1 },
      lines(story, `<Story ${copy} />`),
      'LongLabel',
    )
  })

  test('puts the copy in the same chapter and wrapper, without the description, and names its id', () => {
    const chapter = (copy: string) =>
      lines(
        '<Chapter title="In"><div>',
        '',
        '<!-- The first. -->',
        `<Story title="A">a</Story>${copy}`,
        '</div></Chapter>',
      )
    const original = chapter('')
    const { text, copy } = save(fileWith(original), {}, {}, { storyId: 'test-in--a', newName: 'B' })
    expect(text).toBe(fileWith(chapter('\n    <Story title="B">a</Story>')))
    expect(copy).toEqual({ id: 'test-in--b', name: 'B', exportName: 'InB' })
  })

  test('sets the copy off by a blank line where its original is', () => {
    const [a, b, c] = ['A', 'B', 'C'].map((title) => `<Story title="${title}" />`)
    expectEdit(`${a}\n\n    ${c}`, {}, {}, `${a}\n\n    ${b}\n\n    ${c}`, 'B')
  })
})

test.each<[string, Args, string | undefined, string]>([
  [`<Story title="A" /><Story title="Taken" />`, {}, 'Taken', 'with the name Taken already exists'],
  [`<Story title="A" />`, {}, 'Docs', 'with the name Docs already exists'],
  [`<Story title="A" />`, {}, 'a" onload="b', 'cannot be the export name'],
  [`<Story title="B" />`, NEW, undefined, 'has no such story'],
  [`<Story v-for="title in ['A']" :title />`, NEW, undefined, 'comes from a v-for'],
  [`<Story title="A" />`, { menu: [{ run() {} }] }, undefined, 'holds a function'],
  [`<Story title="A" />`, { label: 'a'.repeat(5_300_000) }, undefined, 'larger than 5 MB'],
])('refuses to save %s, and says why (%#)', (stories, after, newName, reason) => {
  expect(errorOf(() => save(fileWith(stories), {}, after, { newName }))).toMatchObject({
    code: 'CANNOT_SAVE',
    problem: expect.stringContaining(reason),
  })
})
