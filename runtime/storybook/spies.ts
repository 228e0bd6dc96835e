/** Whether a value is a `fn()` with no body. Storybook resets spies, so only tinyspy still knows the original. */
export function isEmptySpy(value: object): boolean {
  const spy = Object(value)
  const body = spy.getMockImplementation?.() ?? spy[Symbol.for('tinyspy:spy')]?.getOriginal()
  return 'mock' in value && (!body || /^[^{]*{\s*}$/.test(body))
}
