// Writes values as JavaScript literals: for Usage, for Save and for `migrate`.
import { RESERVED_WORDS } from './reserved-words'

/** A list or an object whose code is longer gets a line for each item. */
const INLINE_WIDTH = 72

/** Characters that an editor hides, or that markup would change. */
const INVISIBLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\uFEFF]/gu

export interface LiteralStyle {
  /** One level of indentation. */
  indent: string
  /** The quote of strings. */
  quote: string
  /** What stands inside the braces of an object on one line: a space or nothing. */
  bracePadding: string
  /** Whether a list of several lines ends in a comma. */
  hasTrailingComma: boolean
  /** The code for the global `Date`, which a component of that name can hide. */
  dateClass: string
}

export const DEFAULT_STYLE: LiteralStyle = {
  indent: '  ',
  quote: "'",
  bracePadding: ' ',
  hasTrailingComma: true,
  dateClass: 'Date',
}

export const isVisible = (text: string) => text.search(INVISIBLE) < 0

/** Whether a text can be a key with no quotes, and can follow a dot. */
export const isName = (text: string) => /^[a-z_$][\w$]*$/i.test(text)

export const isPrimitive = (value: unknown) => Object(value) !== value && typeof value !== 'symbol'

/** `It's` gives `'It\'s'`. */
export function stringCode(text: string, quote = "'"): string {
  const escaped = JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|'/g, (found) => (found.endsWith(quote) ? `\\${quote}` : found === '\\"' ? '"' : found))
    .replace(INVISIBLE, (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`)
  return quote + escaped + quote
}

export function primitiveCode(value: unknown, quote?: string): string {
  if (typeof value === 'string') return stringCode(value, quote)
  return Object.is(value, -0) ? '-0' : `${value}${typeof value === 'bigint' ? 'n' : ''}`
}

export function keyCode(key: string, quote?: string, isAlwaysQuoted = false): string {
  // Written in any other way, this key would set the object's prototype.
  if (key === '__proto__') return `[${stringCode(key, quote)}]`
  return isName(key) && !isAlwaysQuoted ? key : stringCode(key, quote)
}

/** `size: 2`, or `rows` for the key and the code `rows`. */
export const propertyCode = (key: string, code: string, quote?: string) =>
  code === keyCode(key) && isName(code) && !RESERVED_WORDS.has(code) ? key : `${keyCode(key, quote)}: ${code}`

/** The code that reads a member: `.rows`, `[2]` or `['max-rows']`. */
export const accessCode = (key: string) =>
  isName(key) ? `.${key}` : `[${/^(0|[1-9]\d{0,8})$/.test(key) ? key : stringCode(key)}]`

/** Puts items between brackets. `lineBreak` leads to the column of the line that the list starts on. */
export function listCode([open, close]: '[]' | '{}', items: string[], style: LiteralStyle, lineBreak = '\n') {
  const line = items.join(', ')
  const padding = open === '{' && line ? style.bracePadding : ''
  if (line.length <= INLINE_WIDTH && !line.includes('\n')) return open + padding + line + padding + close
  const rows = items.map((item) => lineBreak + style.indent + item).join(',')
  return open + rows + (style.hasTrailingComma ? ',' : '') + lineBreak + close
}

/** The code for an array, a Map, a Set, a Date, a RegExp or a plain object. `codeOf` writes each of its parts. */
export function objectCode(
  value: object,
  codeOf: (part: unknown, key?: string) => string,
  style: LiteralStyle,
): string {
  const inner = (part: unknown, key?: string) => codeOf(part, key).replaceAll('\n', `\n${style.indent}`)
  const list = (parts: Iterable<unknown>) =>
    listCode(
      '[]',
      Array.from(parts, (it) => inner(it)),
      style,
    )

  if (Array.isArray(value)) return list(value)
  if (value instanceof Map || value instanceof Set) return `new ${value.constructor.name}(${list(value)})`
  if (value instanceof Date)
    return `new ${style.dateClass}(${primitiveCode(value.toJSON() ?? NaN, style.quote)})`
  if (value instanceof RegExp) return String(value)
  const members = Object.entries(value).map(([key, part]) => propertyCode(key, inner(part, key), style.quote))
  return listCode('{}', members, style)
}
