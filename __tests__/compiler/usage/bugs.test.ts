import { orRefusal, refuse } from '../../../contract/refusal'

const crash = () => JSON.parse('{')

test('a refusal is a reason to show', () => {
  expect(orRefusal(() => refuse('It is drawn.'))).toEqual({ reason: 'It is drawn.' })
})

test('any other error in the planner or the printer fails a test', () => {
  expect(() => orRefusal(crash)).toThrow('JSON')
})

test('for a user it is logged, and the panel calls it our bug', () => {
  const logged = jest.spyOn(console, 'error').mockImplementation(() => {})
  const env = jest.replaceProperty(process, 'env', {})
  try {
    expect(orRefusal(crash).reason).toMatch(/^A bug in storybook-addon-vue-sfc stopped Usage: SyntaxError/)
    expect(logged).toHaveBeenCalledTimes(1)
  } finally {
    env.restore()
    logged.mockRestore()
  }
})
