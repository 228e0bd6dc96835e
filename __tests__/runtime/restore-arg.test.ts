import { restoreArg } from '../../runtime/saving/restore-arg'

const format = () => 'text'

test.each([undefined, format])('a null that the reader writes replaces a hidden %p', (hidden) => {
  expect(restoreArg({ title: 'A', hidden }, { title: 'A', hidden: null })).toStrictEqual({
    title: 'A',
    hidden: null,
  })
})

test('a null that Controls shows for a value leaves that value', () => {
  const real = { title: 'A', limit: Infinity, list: [format, undefined], format }
  expect(restoreArg(real, { title: 'B', limit: null, list: [null, null] })).toStrictEqual({
    ...real,
    title: 'B',
  })
})
