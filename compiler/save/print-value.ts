import { isPlainObject } from '@vue/shared'
import { VueSfcError } from '../../contract/error'
import type { AuthorStyle, Quote } from './author-style'

/** A list or an object whose code is longer gets a line for each item. */
const INLINE_WIDTH = 72

/** Characters that an editor hides or changes, and so are written as escapes. */
export const INVISIBLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\uFEFF]/u

export interface CodeStyle extends AuthorStyle {
  /** The quote of strings: the one that the attribute around them does not use. */
  quote: Quote
}

export const isRecord = (value: unknown): value is Record<string, unknown> => isPlainObject(value)

/** An own member only: `constructor` is a name that a user can type. */
export const memberOf = (record: Record<string, unknown>, key: string) =>
  Object.hasOwn(record, key) ? record[key] : undefined

/** `It's` gives `'It\'s'`. */
export function stringCode(text: string, quote: Quote): string {
  const escaped = JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|'/g, (found) => (found.endsWith(quote) ? `\\${quote}` : found === '\\"' ? '"' : found))
    .replace(RegExp(INVISIBLE, 'gu'), (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`)
  return quote + escaped + quote
}

export function keyCode(key: string, { quote }: CodeStyle, isAlwaysQuoted = false): string {
  // Written in any other way, this key would set the object's prototype.
  if (key === '__proto__') return `[${stringCode(key, quote)}]`
  return !isAlwaysQuoted && /^[a-z_$][\w$]*$/i.test(key) ? key : stringCode(key, quote)
}

/** The code for a value that starts on a line with the indentation `margin`. */
export function valueCode(value: unknown, style: CodeStyle, margin: string): string {
  const inner = margin + style.indent
  if (typeof value === 'string') return stringCode(value, style.quote)
  if (value instanceof Date) return `new ${style.dateClass}(${stringCode(value.toISOString(), style.quote)})`
  if (Array.isArray(value)) {
    const items = value.map((item) => valueCode(item, style, inner))
    return listCode('[]', items, style, margin)
  }
  if (isRecord(value)) {
    const members = Object.entries(value).map(
      ([key, member]) => `${keyCode(key, style)}: ${valueCode(member, style, inner)}`,
    )
    return listCode('{}', members, style, margin)
  }
  if (typeof value !== 'function') return String(value)
  const problem = 'A changed arg holds a function, whose code Storybook does not send.'
  throw new VueSfcError('CANNOT_SAVE', problem, 'Make this change in the story file.')
}

function listCode([open, close]: '[]' | '{}', items: string[], style: CodeStyle, margin: string): string {
  const line = items.join(', ')
  const padding = open === '{' && line ? style.bracePadding : ''
  const fits = !line.includes('\n') && (line.length <= INLINE_WIDTH || items.length === 1)
  if (fits) return open + padding + line + padding + close
  const lineStart = `\n${margin}${style.indent}`
  return `${open}${lineStart}${items.join(`,${lineStart}`)}${style.hasTrailingComma ? ',' : ''}\n${margin}${close}`
}
