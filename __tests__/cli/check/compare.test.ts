import { firstDifference } from '../../../cli/check/compare'
import type { SeenNode, StoryRun } from '../../../contract/check'

const tag = (depth: number, tag: string, attributes: Record<string, string> = {}) => ({
  depth,
  tag,
  attributes,
})
const text = (depth: number, text: string) => ({ depth, text })
const stepsOf = (nodes: SeenNode[]) => [{ when: 'at first', nodes: [tag(0, 'body'), ...nodes] }]

function compare(own: SeenNode[], other: SeenNode[], fields: Partial<StoryRun> = {}) {
  const facts = { text: '', hasWrappers: false, inheritsStyles: false, args: [], docs: { argTypes: {} } }
  const found = firstDifference({ ...facts, steps: stepsOf(own), ...fields }, stepsOf(other))
  return found && [found.path, found.story, found.other]
}

const field = (label: string, input: string) => [
  tag(1, 'label', { for: label }),
  tag(1, 'input', { id: input }),
]

test('generated ids are no difference, as long as they link the same elements', () => {
  expect(compare(field('v-0', 'v-0'), field('v-7', 'v-7'))).toBeUndefined()
  expect(compare(field('v-0', 'v-0'), field('v-7', 'v-8'))).toEqual([
    '',
    '<input id="‹id-1›">',
    '<input id="‹id-2›">',
  ])
})

test('an id that the story wrote is a difference', () => {
  expect(compare(field('name', 'name'), field('city', 'city'))).toBeDefined()
  expect(compare(field('row-1', 'row-1'), field('row-2', 'row-2'), { text: "id: 'row-1'" })).toBeDefined()
})

test('the order of attributes is no difference', () => {
  expect(
    compare([tag(1, 'a', { href: '#', rel: 'x' })], [tag(1, 'a', { rel: 'x', href: '#' })]),
  ).toBeUndefined()
})

test("only a slot's arg may be missing as an attribute", () => {
  const missing = (isSlot: boolean) =>
    compare([tag(1, 'p', { footer: 'Bye' })], [tag(1, 'p')], {
      args: [{ name: 'footer', text: 'Bye', isSlot }],
    })
  expect(missing(true)).toBeUndefined()
  expect(missing(false)).toEqual(['', '<p footer="Bye">', '<p>'])
})

test('a style is a difference, unless markup that Usage leaves out may have passed it on', () => {
  const [red, black] = [[tag(1, 'p', { 'css:color': 'red' })], [tag(1, 'p', { 'css:color': 'black' })]]
  expect(compare(red, black)).toEqual(['', '<p css:color="red">', '<p css:color="black">'])
  expect(compare(red, black, { inheritsStyles: true })).toBeUndefined()
})

test('a missing child is shown in its parent, and not as the sibling that follows', () => {
  const list = [tag(1, 'ul', { class: 'rows wide' }), tag(2, 'li')]
  expect(compare([...list, tag(2, 'li'), tag(1, 'hr')], [...list, tag(1, 'hr')])).toEqual([
    'ul.rows',
    '<li>',
    'nothing',
  ])
})

test('a long text is cut to the place where it differs', () => {
  const around = (word: string) => [text(1, `${'a'.repeat(500)}${word}${'z'.repeat(500)}`)]
  const [, story, other] = compare(around('one'), around('two'))!
  expect(story).toMatch(/^"…a{50}onez{47}…"$/)
  expect(other).toContain('two')
})
