import { readUserValue } from '../../contract/refusal'
import { isPlainData } from '../render/plain-data'
import { quote } from './escape'

const LINE_WIDTH = 72

export const isName = (text: string) => /^[a-z_$][\w$]*$/i.test(text)

export const isPrimitive = (value: unknown) => Object(value) !== value && typeof value !== 'symbol'

export const primitiveCode = (value: unknown): string =>
  typeof value === 'string'
    ? quote(value)
    : Object.is(value, -0)
      ? '-0'
      : `${value}${typeof value === 'bigint' ? 'n' : ''}`

export const memberCode = (key: string, code: string) =>
  key === '__proto__'
    ? `['${key}']: ${code}`
    : key === code && isName(key)
      ? key
      : `${isName(key) ? key : quote(key)}: ${code}`

/** The code for an array, Map, Set, Date, RegExp or plain object. `undefined` for any other object. */
export function objectCode(
  value: unknown,
  codeOf: (member: unknown, key?: string) => string,
  indent: string,
): string | undefined {
  function list(open: string, items: string[], close: string, pad = '') {
    const line = items.join(', ')
    if (line.length <= LINE_WIDTH && !line.includes('\n')) return open + (line && pad + line + pad) + close
    return `${open}${`\n${items.join(',\n')},`.replaceAll('\n', `\n${indent}`)}\n${close}`
  }
  const itemsOf = (items: unknown) => Array.from(items as unknown[], (it) => codeOf(it))
  const kind = Object.getPrototypeOf(value)?.constructor

  if (Array.isArray(value)) return list('[', itemsOf(value), ']')
  if (kind === Map || kind === Set) return `new ${kind.name}(${list('[', itemsOf(value), ']')})`
  if (kind === Date) return `new Date(${primitiveCode((value as Date).toJSON() ?? NaN)})`
  if (kind === RegExp) return String(value)
  if (!isPlainData(value)) return
  // A literal would freeze a getter at its current value, so such an object needs the code that it was written with.
  if (Object.values(Object.getOwnPropertyDescriptors(value)).some((it) => !('value' in it))) return
  const members = readUserValue(() => Object.entries(value)).map(([key, member]) =>
    memberCode(key, codeOf(member, key)),
  )
  return list('{', members, '}', ' ')
}
