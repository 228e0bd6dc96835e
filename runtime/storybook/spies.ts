/** Whether a value is a `fn()` with no body. Storybook resets spies, so only tinyspy still knows the original. */
export function isEmptySpy(value: object): boolean {
  const spy = Object(value)
  const body = spy.getMockImplementation?.() ?? spy[Symbol.for('tinyspy:spy')]?.getOriginal()
  return 'mock' in value && (!body || 'isAction' in body || /^[^{]*{\s*}$/.test(body))
}

/** A function that only records its calls: an action, or a spy with no body. */
export const isOnlySpy = (value: unknown): boolean =>
  typeof value === 'function' && ('isAction' in value || isEmptySpy(value))
