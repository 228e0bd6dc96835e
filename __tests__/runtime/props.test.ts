import { rowsOf } from '../../runtime/controls/component-rows'
import { propsOf } from '../../runtime/render/component-shape'
import { castValue } from '../../runtime/render/prop'

test('a prop in a list has no type, even if it is named like a method of lists', () => {
  const { props } = rowsOf({ props: ['filter', 'label'], render: () => null }, () => ({}))
  expect([...props.values()].map(({ type }) => type?.name)).toEqual(['unknown', 'unknown'])
})

test.each([
  [Boolean, '', true],
  [Boolean, 'is-open', true],
  [Boolean, 'isOpen', 'isOpen'],
  [{ type: [Boolean, String] }, '', true],
  [[String, Boolean], '', ''],
])('a prop that is declared as %p sees %p as %p, as in Vue', (isOpen, value, expected) => {
  expect(castValue(propsOf({ props: { isOpen } }).get('isOpen')!, 'isOpen', value)).toBe(expected)
})
