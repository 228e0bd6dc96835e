import { isSameData } from '../render/plain-data'

/** Whether a prop's options make Vue turn its absence into `false`. Bound to `undefined`, it stays `undefined`. */
export function isFalseWhenAbsent(options: unknown): boolean {
  const { type = options } = Object(options)
  return [type].flat().includes(Boolean) && !('default' in Object(options))
}

/** Whether a default's factory only writes out data. Any other may count, inject or read other props. */
const isLiteralFactory = (factory: () => unknown) =>
  factory.length === 0 &&
  !/[\w$\])]\s*\(|\+\+|--|\bthis\b|[\w$\]]\.[a-z_$]/i.test(
    String(factory).replace(/^[^)]*\)|\breturn\b/g, ''),
  )

/** Whether a component sees the same value if the prop with these options is left out. */
export function isDefaultOf(options: unknown, value: unknown): boolean {
  const { type = options, default: preset, required } = Object(options)
  if (required) return false
  if (!('default' in Object(options))) return value === false && isFalseWhenAbsent(options)
  if (typeof preset !== 'function' || type === Function) return Object.is(preset, value)
  return isLiteralFactory(preset) && isSameData(preset(), value)
}
