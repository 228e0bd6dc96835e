const isTimestamp = (key: unknown) => typeof key === 'string' && /^-?\d+$/.test(key)

/** A class, because Storybook copies the members of a plain object when it merges argTypes. */
class DateMapping {}

/**
 * A `mapping` that has a Date for every timestamp, which is what Storybook's date control sends.
 * Storybook maps args for each render, so the last Date is kept: a new one would count as a change.
 */
export function dateMapping(): Record<string, Date> {
  let last: Date | undefined
  const dateOf = (key: string) => (last = last?.getTime() === Number(key) ? last : new Date(Number(key)))
  return new Proxy(new DateMapping() as Record<string, Date>, {
    has: (_, key) => isTimestamp(key),
    get: (target, key) => (isTimestamp(key) ? dateOf(key as string) : Reflect.get(target, key)),
  })
}
