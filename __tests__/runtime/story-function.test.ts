import { params, story } from '../../runtime/api/story-and-params'
import { errorOf } from '../support/compile'

const component = { render: () => null }

test.each([
  [undefined, 'undefined'],
  ['<p />', 'a string'],
  [{ default: component }, 'a module'],
  [Promise.resolve(component), 'a promise'],
  [[component], 'a list'],
  [{ setup: 'A joke', template: 'invoice' }, 'another object'],
])('story() and params() refuse %p as %s', (value, kind) => {
  for (const take of [story, params]) {
    expect(errorOf(() => take(value as object))).toMatchObject({
      code: 'NOT_A_COMPONENT',
      problem: `${take.name}() takes a Vue component, but was given ${kind}.`,
    })
  }
})

test('story() warns of a name and tags that the indexer cannot see, and leaves them out', () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {})
  const made = story(component, { name: 'A', tags: ['b'] } as never)
  expect(warn.mock.calls).toEqual([
    [expect.stringMatching(/IGNORED_FIELD[^]*\.\.\.story\(Example\), name/)],
    [expect.stringMatching(/IGNORED_FIELD[^]*\.\.\.story\(Example\), tags/)],
  ])
  expect(Object.keys(made).sort()).toEqual(['args', 'parameters', 'render'])
  warn.mockRestore()
})

test('params() gives the source as docs.source.code, and story() leaves that alone', () => {
  const files = [{ name: 'A.vue', text: '<template />\n' }]
  const sourced = { ...component, __vueSfcSource: { path: 'A.vue', files } }
  expect(params(sourced).docs.source.code).toBe('<template />\n')
  expect(story(sourced).parameters.docs).toBeUndefined()
})
