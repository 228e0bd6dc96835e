import { blockOf } from '../usage/print'
import { usageOf } from './run'

const ROWS = `export const makeRows = (count) =>
  Array.from({ length: count }, (_, id) => ({ id, name: 'Row ' + id, tags: ['a', 'b'] }))
const all = makeRows(10000)
export const allRows = () => all
export const nest = (depth, link) => Array.from({ length: depth }).reduce(link, { end: true })`

const usageWith = (top: string, args: string, options = {}) =>
  usageOf(
    `import { allRows, makeRows, nest } from './rows.js'
${top}
export const Test = {
  args: { ${args} },
  render: (args) => ({ setup: () => ({ args }), template: '<p :a="args.items" :b="args.chosen" />' }),
}`,
    { files: { 'src/rows.js': ROWS }, ...options },
  )

test('a list within the budget is written out', () => {
  const items = Array.from({ length: 1000 }, (_, id) => ({ id, name: `Row ${id}`, tags: ['a', 'b'] }))
  expect(usageWith('', 'items: []', { args: { items } })).toContain(
    "{ id: 999, name: 'Row 999', tags: ['a', 'b'] },",
  )
})

test.each([
  ['a long list', 'makeRows(10000)'],
  ['a long text', "'ab'.repeat(200000)"],
  ['an object whose getter always makes another', '((f) => f(f))((f) => ({ get next() { return f(f) } }))'],
  ['a deep object', 'nest(50000, (next) => ({ next }))'],
])('%s appears as the code that made it', (_, code) => {
  expect(blockOf('script', usageWith('', `items: ${code}`))).toContain(`const items = ${code}`)
})

test('a large value that its code no longer gives is refused', () => {
  const items = Array.from({ length: 100_000 }, (_, id) => ({ id }))
  expect(usageWith('', 'items: makeRows(2)', { args: { items } })).toBe(
    'The value of “items” is too large to write out. Give it a name in the script, or reset it.',
  )
})

test('an arg that is a part of a large one stays that part', () => {
  const top = 'const data = { all: { rows: makeRows(10000) } }'
  const usage = usageWith(top, 'chosen: data.all.rows[5], items: data.all.rows')
  expect(usage).toContain('const items = data.all.rows\n')
  expect(usage).toContain(':b="data.all.rows[5]"')
})

test('so does one that no name leads to', () => {
  const usage = usageWith('', 'chosen: allRows()[5], items: allRows()')
  expect(usage).toContain('const items = allRows()\n')
  expect(usage).toContain('const chosen = allRows()[5]\n')
})

test('the work grows no faster than the rows, beside a named list of the same length', () => {
  function stepsFor(count: number): number {
    let steps = 0
    const { keys, values, entries } = Object
    // Every walk over a value starts with one of these.
    const spies = entries({ keys, values, entries }).map(([name, list]) =>
      jest.spyOn(Object, name as 'keys').mockImplementation((value) => {
        const members = list(value) as string[]
        steps += members.length
        return members
      }),
    )
    try {
      // A value that Controls have changed is written out.
      const items = Array.from({ length: count }, (_, id) => ({
        id: -id,
        name: `Row ${id}`,
        tags: ['a', 'b'],
      }))
      usageWith(`const rows = makeRows(${count})`, 'items: rows', { args: { items } })
    } finally {
      for (const spy of spies) spy.mockRestore()
    }
    return steps
  }
  const [small, large] = [stepsFor(100), stepsFor(1000)]
  expect(large).toBeGreaterThan(small * 2)
  expect(large).toBeLessThan(small * 11)
})
